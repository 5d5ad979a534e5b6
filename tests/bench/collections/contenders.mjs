import { MutationObserver, QueryClient } from '@tanstack/query-core';
import { apiMutation, collection } from 'keyweave';
import {
  BasicIndex,
  createCollection,
  createLiveQueryCollection,
  createQueryNormalizer,
  eq,
  queryCollectionOptions,
} from '../peers/index.mjs';

// A contender takes a client and the lists to hold, each `{ query, rows }`. It gives:
// - `edit(id, title)`, which shows the title at once, sends it, and resolves when it has settled;
// - `push(id, title)`, which takes the server's word;
// - `rowsOf(list)`, which is what a list shows now;
// - `freshen()`, which undoes an edit's invalidation, so that the next has the same work to do.

const send = (api, { id, title }) => api.tasks(id).patch.$mutation({ data: { title } });

/** The three contenders that keep each list in an entry of TanStack Query. */
function onQueryCache(setUp) {
  return (api, lists) => {
    const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity }, mutations: { gcTime: 0 } } });
    const { options, push } = setUp(api, client);
    const keyOf = ({ query }) => api.tasks.get.$use({ query });
    for (const list of lists) client.setQueryData(keyOf(list), list.rows);
    return {
      edit: (id, title) => new MutationObserver(client, options).mutate({ id, title }),
      push,
      rowsOf: (list) => client.getQueryData(keyOf(list)),
      freshen() {
        for (const query of client.getQueryCache().getAll()) query.setState({ isInvalidated: false });
      },
    };
  };
}

const keyweave = onQueryCache((api, client) => {
  const tasks = collection(client, api.tasks.get);
  return {
    options: apiMutation((edit) => send(api, edit)),
    push: (id, title) => tasks.receive('changed', { id, title }),
  };
});

/** `update` gives a list's next value, or `undefined` to leave its entry alone. Nothing is kept for a rollback. */
const byHand = (update) =>
  onQueryCache((api, client) => {
    const filters = { queryKey: api.tasks.get.$get() };
    const push = (id, title) => client.setQueriesData(filters, (rows) => update(rows, id, title));
    const options = {
      mutationFn: (edit) => send(api, edit).mutationFn(),
      onMutate: ({ id, title }) => void push(id, title),
      onSettled: () => client.invalidateQueries(filters),
    };
    return { options, push };
  });

const rename = (rows, id, title) => rows.map((row) => (row.id === id ? { ...row, title } : row));
const renameIfHeld = (rows, id, title) => (rows.some((row) => row.id === id) ? rename(rows, id, title) : undefined);

/** It takes the answer's word, and invalidates nothing. */
const normy = onQueryCache((api, client) => {
  const normalizer = createQueryNormalizer(client, { getNormalizationObjectKey: ({ id }) => id && `${id}` });
  normalizer.subscribe();
  return {
    options: { mutationFn: (edit) => send(api, edit).mutationFn(), onMutate: (edit) => ({ optimisticData: edit }) },
    push: (id, title) => normalizer.setNormalizedData({ id, title }),
  };
});

/** One collection holds each record once, and each list is a live query. It takes the answer's word, with no refetch. */
async function tanStackDb(api, lists) {
  const records = [...new Map(lists.flatMap(({ rows }) => rows.map((row) => [row.id, row]))).values()];
  const tasks = createCollection(
    queryCollectionOptions({
      queryClient: new QueryClient(),
      queryKey: ['tasks'],
      queryFn: async () => records,
      getKey: (task) => task.id,
      async onUpdate({ transaction }) {
        await tasks.utils.writeUpdate(await send(api, transaction.mutations[0].modified).mutationFn());
        return { refetch: false };
      },
    }),
  );
  await tasks.preload();
  tasks.createIndex((task) => task.group, { indexType: BasicIndex });

  const liveQueryOf = ({ query }) =>
    createLiveQueryCollection({
      query: (q) => q.from({ task: tasks }).where(({ task }) => eq(task.group, query.group)),
      gcTime: Infinity,
    });
  const views = new Map(lists.map((list) => [list, liveQueryOf(list)]));
  await Promise.all([...views.values()].map((view) => view.preload()));
  return {
    edit: (id, title) => tasks.update(id, (task) => void (task.title = title)).when('settled'),
    push: (id, title) => tasks.utils.writeUpdate({ id, title }),
    rowsOf: (list) => views.get(list).toArray,
    freshen() {},
  };
}

export const contenders = {
  keyweave,
  'by hand': byHand(rename),
  'by hand, skipping': byHand(renameIfHeld),
  normy,
  'TanStack DB': tanStackDb,
};
