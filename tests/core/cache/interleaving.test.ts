import fc from 'fast-check';
import { apiInfiniteQuery, apiMutation } from 'keyweave';
import { expect, test } from 'vitest';
import { tick } from '../../support/async';
import { heldNetwork } from './held-network';

// Two entries, a plain `doc` and an infinite `feed`, under any order of writes, reads and their answers. A write
// appends its id and increments a count, so a patch that is lost or applied twice shows.

const NAMES = ['doc', 'feed'];
const bump = ({ count, ids }, id) => ({ count: count + 1, ids: [...ids, id] });

const entryName = fc.constantFrom(...NAMES);
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      do: fc.constant('write'),
      targets: fc.subarray(NAMES, { minLength: 1 }),
      fate: fc.constantFrom('succeeds', 'succeeds', 'fails', 'fails', 'fails late', 'throws'),
    }),
  },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('serve'), which: fc.nat(9) }) },
  { weight: 7, arbitrary: fc.record({ do: fc.constant('answer'), which: fc.nat(9) }) },
  {
    weight: 4,
    arbitrary: fc.record({ do: fc.constantFrom('refetch', 'refetch', 'nextPage', 'cancel'), name: entryName }),
  },
  { weight: 1, arbitrary: fc.record({ do: fc.constantFrom('clear', 'setData', 'nextPage'), name: entryName }) },
);

/** The recipe of the usual guides. */
const snapshotAndRestore = (describe, { optimistic }) => ({
  mutationFn: () => describe().mutationFn(),
  onMutate(variables, { client }) {
    const saved = [];
    optimistic(variables, ({ queryKey }, update) => {
      for (const [key, data] of client.getQueriesData({ queryKey }).filter(([, data]) => data)) {
        saved.push([key, data]);
        client.cancelQueries({ queryKey: key });
        client.setQueryData(key, data.pages ? { ...data, pages: data.pages.map(update) } : update(data, 0));
      }
    });
    return saved;
  },
  onError: (error, variables, saved, { client }) => saved?.forEach(([key, data]) => client.setQueryData(key, data)),
  onSettled: (data, error, variables, saved, { client }) =>
    saved?.forEach(([queryKey]) => client.invalidateQueries({ queryKey })),
});

async function run(steps, toOptions) {
  const net = heldNetwork();
  const { api, client } = net;
  const server = { doc: { count: 0, ids: [] }, feed: { count: 0, ids: [] } };
  const pageOf = (name, page) => (page > 1 ? { page } : server[name]);
  const queries = {
    doc: api.doc.get.$query(),
    feed: apiInfiniteQuery((page) => api.feed.get.$query({ query: { page } }), {
      initialPageParam: 1,
      getNextPageParam: (last, all, page) => (page < 3 ? page + 1 : undefined),
    }),
  };
  const writes = [];

  // The model. For each entry: its base as a list of pages, the writes that it shows, and those that it waits for.
  const model = {};
  const views = {};
  const toPages = (data) => data && (data.pages ?? [data]);
  const toData = (name, first) => (name === 'doc' ? first : { pages: [first], pageParams: [1] });
  const expected = ({ base, shown }) =>
    base && [
      shown.filter((write) => !write.failed).reduce((page, { id }) => bump(page, id), base[0]),
      ...base.slice(1),
    ];

  function open(name, data?) {
    views[name]?.stop();
    model[name] = { base: toPages(data), shown: [], pending: new Set(), fetches: 0, isTrusted: true };
    views[name] = net.watch(queries[name], data);
  }
  for (const name of NAMES) open(name, toData(name, server[name]));

  client.getQueryCache().subscribe(({ action, query }) => {
    const entry = model[query.queryKey[0]];
    if (action?.type === 'fetch') entry.fetches++;
    if (action?.type !== 'success' || action.manual) return;
    const pages = toPages(action.data);
    if (entry.base && query.state.fetchMeta?.fetchMore) {
      entry.base = [...entry.base, ...pages.slice(entry.base.length)];
    } else if (!entry.pending.size) {
      for (const { id, failed } of entry.shown) if (!failed) expect(pages[0].ids, 'rule 4').toContain(id);
      Object.assign(entry, { base: pages, shown: [] });
    }
  });

  /** The server handles a request. Its answer may arrive much later. */
  function serve(request) {
    if (request.result) return;
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const [, name, id] = pathname.split('/');
    if (name !== 'writes') return void (request.result = [pageOf(name, Number(searchParams.get('page')))]);
    const write = (request.write = writes[id]);
    if (write.fate !== 'fails') for (const target of write.targets) server[target] = bump(server[target], write.id);
    request.result = [null, write.fate === 'succeeds' ? 200 : 500];
  }

  async function answer(request) {
    serve(request);
    const { write } = request;
    const ended = NAMES.map((name) => model[name]).filter((entry) => entry.pending.delete(write));
    const before = ended.map((entry) => entry.fetches);
    if (write) write.failed = write.fate !== 'succeeds';
    request.respond(...request.result);
    await tick();
    if (toOptions !== apiMutation) return;
    ended.forEach((entry, index) => {
      expect(entry.fetches - before[index], 'rule 5').toBe(entry.pending.size ? 0 : 1);
      entry.isTrusted ||= !entry.pending.size && !entry.missed;
    });
  }

  const actions = {
    async write({ targets, fate }) {
      const write = { id: writes.length, targets, fate };
      writes.push(write);
      const optimistic = (_, patch) => {
        for (const name of targets)
          patch(api[name].get.$query(), (page, index) => (index ? page : bump(page, write.id)));
        if (fate === 'throws') throw new RangeError();
      };
      for (const entry of fate === 'throws' ? [] : targets.map((name) => model[name])) {
        if (!entry.base) entry.missed = true;
        else entry.pending.add(write) && entry.shown.push(write);
      }
      const { done } = net.write(api.writes(write.id).post.$mutation(), { optimistic }, undefined, toOptions);
      if (fate !== 'throws') return;
      expect(await done, 'rule 7').toBeInstanceOf(RangeError);
      expect(net.sent(), 'rule 7').not.toContain(`POST /writes/${write.id}`);
    },
    serve: ({ which }) => net.open().length && serve(net.open()[which % net.open().length]),
    answer: ({ which }) => net.open().length && answer(net.open()[which % net.open().length]),
    refetch: ({ name }) => void views[name].observer.refetch(),
    nextPage: () => void views.feed.observer.fetchNextPage(),
    cancel({ name }) {
      model[name].isTrusted = false;
      return client.cancelQueries({ queryKey: [name] });
    },
    setData({ name }) {
      const data = toData(name, { count: -1, ids: ['mine'] });
      if (views[name].observer.getCurrentResult().isFetching) return;
      Object.assign(model[name], { base: toPages(data), shown: [], isTrusted: false });
      client.setQueryData(queries[name].queryKey, data);
    },
    async clear() {
      const missed = net.waiting().some((name) => name.startsWith('POST'));
      client.clear();
      await tick();
      expect(client.getQueryCache().getAll(), 'rule 6').toEqual([]);
      for (const name of NAMES) {
        open(name);
        // No rule ties these writes to the successor, so it may rightly miss those that are under way.
        model[name].missed = missed;
      }
    },
  };

  async function check(act) {
    const before = NAMES.map((name) => expected(model[name]));
    for (const name of NAMES) views[name].rendered.length = 0;
    await act();
    await tick();
    NAMES.forEach((name, index) => {
      const now = expected(model[name]);
      expect(toPages(client.getQueryData(queries[name].queryKey)), 'rules 1, 2 and 6').toEqual(now);
      if (toOptions !== apiMutation) return;
      for (const data of views[name].rendered)
        expect([before[index], now], 'rules 3 and 4').toContainEqual(toPages(data));
    });
    // One listener is the model's.
    if (NAMES.every((name) => !model[name].pending.size)) expect(net.listeners(), 'rule 8').toBe(1);
  }

  for (const each of steps) await check(() => actions[each.do](each));
  while (net.open().length) await check(() => answer(net.open()[0]));
  for (const name of NAMES) {
    if (model[name].isTrusted && !model[name].missed)
      expect(toPages(views[name].read())[0], 'rule 5').toEqual(server[name]);
  }
}

const steps = fc.array(step, { minLength: 5, maxLength: 40, size: 'max' });

test('the eight rules hold after every step of any interleaving', { timeout: 120_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(steps, (each) => run(each, apiMutation)),
    { seed: 5, numRuns: 400 },
  );
});

test('snapshot-and-restore breaks them with writes alone, and only once two overlap', async () => {
  const writesOnly = steps.map((all) =>
    all.filter((each) => each.fate !== 'throws' && ['write', 'answer'].includes(each.do)),
  );
  const result = await fc.check(
    fc.asyncProperty(writesOnly, (each) => run(each, snapshotAndRestore)),
    { seed: 5 },
  );
  expect(result.errorInstance.message).toContain('rules 1, 2 and 6');
  expect(result.counterexample[0].filter((each) => each.do === 'write')).toHaveLength(2);
});
