import { QueryClient } from '@tanstack/query-core';
import { apiMutation, collection, papi, receive, shape, type Collection } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { byOpenapi, byPapi as api, type Project, type Task, type TaskComment } from './tasks.js';

const client = new QueryClient();
const tasks = collection(client, api.tasks.get);
const comments = collection(client, (taskId: number) => api.tasks(taskId).comments.get);
declare const task: Task;

type Page = { items: Task[]; total: number };
type Envelope = { data: { tasks: Task[]; tags: string[] }; warnings: { text: string }[] };
type Label = { name: string; colour: string };

const other = papi('/api')
  .path('wrapped', (p) => p.get(shape<Page>()).slug((p) => p.path('subtasks', (p) => p.get(shape<Page>()))))
  .path('enveloped', (p) => p.get(shape<Envelope>(), (e) => e.queryOpt(shape<{ done?: boolean }>())))
  .path('labels', (p) => p.get(shape<Label[]>()))
  .path('nested', (p) => p.get(shape<{ data: { labels: Label[] } }>()))
  .path('titles', (p) => p.get(shape<Pick<Task, 'id' | 'title'>[]>()))
  .path('search', (p) => p.post(shape<Page>(), (e) => e.bodyReq({ text: '' })))
  .path('alternatives', (p) => p.get(shape<Task[]>(), (e) => e.queryOpt({ id: 0 }, shape<Task[]>())))
  .path('failing', (p) => p.get(shape<Task[]>(), (e) => e.error({ error: '' })))
  .path('stats', (p) => p.get({ open: 0 }))
  .path('texts', (p) => p.get(['']))
  .build();

test('the record and its parents are inferred', () => {
  expectTypeOf(tasks).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(comments).toEqualTypeOf<Collection<TaskComment, [taskId: number]>>();
  expectTypeOf(collection(client, byOpenapi.tasks.get)).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(collection(client, other.wrapped.get)).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(collection(client, other.search.post)).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(collection(client, other.alternatives.get)).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(collection(client, other.failing.get)).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(collection(client, other.labels.get, { id: 'name' })).toEqualTypeOf<Collection<Label>>();
});

test('a query is given in strings', () => {
  collection(client, api.tasks.get, {
    matches(record, query) {
      expectTypeOf(record).toEqualTypeOf<Task>();
      expectTypeOf(query.done).toEqualTypeOf<string | undefined>();
      expectTypeOf(query.tag).toEqualTypeOf<string | string[] | undefined>();
      // @ts-expect-error -- text never equals a boolean
      return query.done === record.done;
    },
    position: (query) => (query.page ?? '1') === '1' && 'first',
  });
  collection(client, byOpenapi.tasks.get, {
    matches: (_, query) => expectTypeOf(query.done).toEqualTypeOf<string | undefined>(),
  });
});

test('a query has the declared names, and any other only where those are not known', () => {
  type Texts = string | string[] | undefined;
  type Flat = { since: Date; ids?: number | number[]; state?: 'open' | null };
  const lists = papi('/api')
    .path('flat', (p) => p.get([task], (e) => e.queryReq(shape<Flat>())))
    .path('either', (p) => p.get([task], (e) => e.queryReq(shape<{ before: number } | { after: number }>())))
    .path('nested', (p) => p.get([task], (e) => e.queryOpt({ page: 0, filter: { done: false } })))
    .path('open', (p) => p.get([task], (e) => e.queryOpt(shape<Record<string, string | string[]>>())))
    .build();

  collection(client, lists.flat.get, {
    matches(_, query) {
      expectTypeOf([query.since, query.state]).toEqualTypeOf<(string | undefined)[]>();
      expectTypeOf(query.ids).toEqualTypeOf<Texts>();
      // @ts-expect-error -- misspelt
      return query.stat;
    },
  });
  collection(client, byOpenapi.tasks.get, {
    // @ts-expect-error -- misspelt
    position: (query) => !query.pag && 'first',
  });
  collection(client, lists.either.get, {
    matches: (_, query) => expectTypeOf([query.before, query.after]).toEqualTypeOf<(string | undefined)[]>(),
  });
  collection(client, lists.nested.get, {
    matches(_, query) {
      expectTypeOf(query.page).toEqualTypeOf<string | undefined>();
      expectTypeOf(query['filter[done]']).toEqualTypeOf<Texts>();
    },
  });
  collection(client, lists.open.get, { matches: (_, query) => expectTypeOf(query['q']).toEqualTypeOf<Texts>() });
  collection(client, other.wrapped.get, { matches: (_, query) => expectTypeOf(query['q']).toEqualTypeOf<Texts>() });
  // As for names that `serializeQuery` makes.
  collection(client, api.tasks.get, { matches: (_, query: Record<string, Texts>) => query['tag[]'] });
});

test('the record may be given as a type argument', () => {
  collection<typeof other.enveloped.get, Task>(client, other.enveloped.get, { rows: (body) => body.data.tasks });
});

test('a slug needs no type where the path does not depend on it', () => {
  tasks.changedBy((id) => byOpenapi.$path('/tasks/{id}/finish', { id }).post);
});

test('rows says what the record is, whether matches comes before or after it', () => {
  const after = collection(client, other.enveloped.get, {
    rows: (body) => body.data.tasks,
    matches: (record, query) => query.done === `${record.done}`,
  });
  const before = collection(client, other.enveloped.get, {
    matches: (record, query) => query.done === `${record.done}`,
    rows: (body) => body.data.tasks,
  });
  expectTypeOf(after).toEqualTypeOf<Collection<Task>>();
  expectTypeOf(before).toEqualTypeOf<Collection<Task>>();

  const labels = collection(client, other.nested.get, {
    id: 'name',
    matches: (label) => label.colour,
    rows: (body) => body.data.labels,
  });
  expectTypeOf(labels).toEqualTypeOf<Collection<Label>>();
});

test('the types ask for what a list needs', () => {
  const subtasks = (id: number) => other.wrapped(id).subtasks.get;
  collection(client, subtasks, { empty: { items: [], total: 0 } });
  // @ts-expect-error -- `empty`, as it has a parent and is no array
  collection(client, subtasks);
  // @ts-expect-error -- not its body
  collection(client, subtasks, { empty: [] });
  // @ts-expect-error -- `rows`, as its only array holds no records with an id
  collection(client, other.enveloped.get);
  // @ts-expect-error -- `rows`
  collection(client, (id: number) => api.projects(id).get, { empty: {} as Project });
  // @ts-expect-error -- `id`
  collection(client, other.labels.get);
  // @ts-expect-error -- `id`, also where `rows` finds the records
  collection(client, other.nested.get, { rows: (body) => body.data.labels });
});

test('a wrong list or option is refused', () => {
  // @ts-expect-error -- a node
  collection(client, api.tasks);
  // @ts-expect-error -- a descriptor
  collection(client, api.tasks.get.$query());
  // @ts-expect-error -- a write
  collection(client, (id: number) => api.tasks(id).patch);
  // @ts-expect-error -- no list
  collection(client, other.stats.get);
  // @ts-expect-error -- no records
  collection(client, other.texts.get);
  // @ts-expect-error -- no QueryClient
  collection(api.tasks.get);
  // @ts-expect-error -- no such field
  collection(client, api.tasks.get, { id: 'uuid' });
  // @ts-expect-error -- no such position
  collection(client, api.tasks.get, { position: 'top' });
  // @ts-expect-error -- no such option
  collection(client, api.tasks.get, { match: () => true });
  // @ts-expect-error -- no array
  collection(client, other.wrapped.get, { rows: (body) => body.total });
});

test('a draft is a whole record, made from the data and the slugs', () => {
  comments.createdBy(
    (taskId: number) => api.tasks(taskId).comments.post,
    (data, id, taskId) => {
      expectTypeOf([data, id, taskId] as const).toEqualTypeOf<readonly [{ text: string }, number, number]>();
      return { id, ...data };
    },
  );
  // @ts-expect-error -- `done` and `notes` are missing
  tasks.createdBy(api.tasks.post, (data, id) => ({ id, ...data }));
  // @ts-expect-error -- no draft
  tasks.createdBy(api.tasks.post);
  // @ts-expect-error -- a read
  tasks.createdBy(api.tasks.get.$query(), () => task);
});

test('a change gives a record or null, and its endpoint holds the id', () => {
  const patch = (id: number) => api.tasks(id).patch;
  tasks.changedBy(patch).changedBy(patch, (record, data, id) => {
    expectTypeOf([record, data, id] as const).toEqualTypeOf<readonly [Task, Partial<Task>, number]>();
    return data.done ? null : record;
  });
  // @ts-expect-error -- it must return the record
  tasks.changedBy(patch, (record) => void (record.done = true));
  // @ts-expect-error -- only some fields
  tasks.changedBy(patch, () => ({ done: true }));
  // @ts-expect-error -- no slug
  tasks.changedBy(api.tasks.post);
});

test('another view shows the records, whole or in part', () => {
  const project = (id: number) => api.projects(id).get;
  tasks.shownIn(other.wrapped.get).shownIn(other.search.post).shownIn(other.titles.get);
  tasks.shownIn(project, (body) => body.next).shownIn(project, (body) => [body.next, ...body.tasks]);
  // @ts-expect-error -- it has two arrays
  tasks.shownIn(project);
  // @ts-expect-error -- those are users
  tasks.shownIn(api.users.get);
  // @ts-expect-error -- so are these
  tasks.shownIn(project, (body) => body.members);
  // @ts-expect-error -- and this
  tasks.shownIn(project, (body) => body.lead);
  // @ts-expect-error -- ids
  tasks.shownIn(project, (body) => body.tasks.map(({ id }) => id));
  // @ts-expect-error -- a write
  tasks.shownIn((id: number) => api.tasks(id).patch);
});

test('members take records and parents', () => {
  expectTypeOf(tasks.keyOf(task)).toEqualTypeOf<string>();
  expectTypeOf(tasks.isDraft(task)).toEqualTypeOf<boolean>();
  expectTypeOf(tasks.find('5')).toEqualTypeOf<Task | undefined>();
  expectTypeOf(comments.find(5, 1)).toEqualTypeOf<TaskComment | undefined>();
  tasks.receive('created', task);
  tasks.receive('changed', { id: 1, done: true });
  tasks.receive('removed', { id: 1 });
  tasks.receive('changed' as 'created' | 'changed' | 'removed', task);
  comments.receive('created', { id: 1, text: '' }, 5);
  // @ts-expect-error -- not a whole record
  tasks.receive('created', { id: 1 });
  // @ts-expect-error -- no such kind
  tasks.receive('deleted', task);
  // @ts-expect-error -- whose comment?
  comments.receive('created', { id: 1, text: '' });
  // @ts-expect-error -- tasks have no parent
  tasks.find(5, 1);
});

test('receive takes a union of events, if one of its records is whole', () => {
  type Update<Item> = { type: 'changed'; record: Partial<Item> } | { type: 'removed'; record: { id: number } };
  type Push<Item> = Update<Item> | { type: 'created'; record: Item };

  void ((event: Push<Task>) => tasks.receive(event.type, event.record));
  void ((event: Push<TaskComment>) => comments.receive(event.type, event.record, 5));
  void ((event: Update<TaskComment>) => comments.receive(event.type, event.record));
  // @ts-expect-error -- a new comment needs its task
  void ((event: Push<TaskComment>) => comments.receive(event.type, event.record));
  // @ts-expect-error -- no record is whole
  void ((event: Push<Pick<Task, 'id'>>) => tasks.receive(event.type, event.record));
  // @ts-expect-error -- one is no task
  void ((event: Push<Task> | { type: 'changed'; record: { id: string } }) => tasks.receive(event.type, event.record));
});

test('receive serves code that is generic in the record and its parents, and parsed JSON', () => {
  void (<Item, Parents extends unknown[]>(records: Collection<Item, Parents>, record: Item, ...parents: Parents) => {
    records.receive('created', record, ...parents);
    records.receive('changed', record);
    records.receive('removed' as 'created' | 'removed', record, ...parents);
  });
  comments.receive(JSON.parse('"removed"'), { id: 1 });
});

test("receive takes an update of the query's data", () => {
  receive(client, other.stats.get.$query(), (stats, page) => ({ open: stats.open + page }), { exact: true });
  // @ts-expect-error -- not its data
  receive(client, other.stats.get.$query(), () => ({ open: '1' }));
  // @ts-expect-error -- a key says nothing of the data
  receive(client, other.stats.get.$get(), (stats) => stats);
});

test('optimistic may be false, and not true', () => {
  const remove = (id: number) => api.tasks(id).delete.$mutation();
  apiMutation(remove, { optimistic: false });
  // @ts-expect-error -- it is the default
  apiMutation(remove, { optimistic: true });
});
