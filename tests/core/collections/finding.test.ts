import { collection } from 'keyweave';
import { expect, test } from 'vitest';
import { emptyScene, story, task } from './scenes';

const [a, b, x] = [task(1, 'a'), task(2, 'b'), task(1, 'x')];

/** What an entry shows while task 1 is being renamed. */
async function whileRenamed(declare, queryOf, body) {
  const { api, client, showCached, edit, quiet } = await emptyScene();
  declare((options) => collection(client, api.tasks.get, options), api);
  const view = showCached(queryOf(api), body);
  edit(1, { title: 'x' });
  await quiet();
  return view.read();
}

const plain = (tasks) => tasks();
const list = (api) => api.tasks.get.$query();
const own = (api) => api.tasks(1).get.$query();
const home = (api) => api.home.get.$query();

test.each([
  ['a list that wraps its only array', plain, list, (row) => ({ total: 2, items: [row, b] })],
  [
    'a list with rows',
    (tasks) => tasks({ rows: (body) => body.data.hits }),
    list,
    (row) => ({ data: { hits: [row], also: [] } }),
  ],
  ["a record's own GET, bare", plain, own, (row) => row],
  [
    "a record's own GET, as the only object with that id",
    plain,
    own,
    (row) => ({ data: { task: row }, by: { id: 7 } }),
  ],
  ["a record's own GET with a query", plain, (api) => api.tasks(1).get.$query({ query: { full: 1 } }), (row) => row],
  [
    "parse: 'full'",
    plain,
    (api) => api.tasks.get.$query({ parse: 'full' }),
    (row) => ({ data: [row], status: 200, headers: {} }),
  ],
  [
    'a view that wraps its only array',
    (tasks, api) => tasks().shownIn(api.home.get),
    home,
    (row) => ({ items: [row] }),
  ],
  [
    'a POST used as a query',
    (tasks, api) => tasks().shownIn(api.search.post),
    (api) => api.search.post.$query({ data: { q: 'a' } }),
    (row) => [row],
  ],
  [
    'one record that a reader gives',
    (tasks, api) => tasks().shownIn(api.home.get, (body) => body.next),
    home,
    (row) => ({ next: row, user: a }),
  ],
  [
    'records that a reader gathers from any depth',
    (tasks, api) =>
      tasks().shownIn(api.home.get, (body) => body.columns.flatMap((column) => column.cards.map((card) => card.task))),
    home,
    (row) => ({
      columns: [
        { id: 1, cards: [{ id: 1, task: { ...row } }] },
        { id: 2, cards: [{ task: b }, { task: { ...row } }] },
      ],
    }),
  ],
])('records are found in %s', async (_, declare, queryOf, bodyWith) => {
  const body = JSON.parse(JSON.stringify(bodyWith(a)));
  expect(await whileRenamed(declare, queryOf, body)).toEqual(bodyWith(x));
});

test.each([
  ['a list with two arrays', plain, list, { items: [a], pinned: [a] }],
  ['a list whose array lies deeper', plain, list, { data: { items: [a] } }],
  ['a list that is one record', plain, list, a],
  ['a view that is one record, without a reader', (tasks, api) => tasks().shownIn(api.home.get), home, a],
  ['an own GET with two objects of that id', plain, own, { task: a, author: { id: 1, title: 'Dr' } }],
  ["another record's GET", plain, (api) => api.tasks(2).get.$query(), { ...b, parent: a }],
  ['a view that is not declared', plain, home, [a]],
  ['a body that makes the reader throw', (tasks) => tasks({ rows: (body) => body.data.hits }), list, { items: [a] }],
  ['text', plain, (api) => api.tasks.get.$query({ parse: 'text' }), JSON.stringify([a])],
  ['a list of other things', plain, list, [1, null, 'a', [a]]],
  ['null', plain, list, null],
])('nothing is guessed in %s', async (_, declare, queryOf, body) => {
  expect(await whileRenamed(declare, queryOf, body)).toBe(body);
});

test("a body that doesn't fit is refetched", async () => {
  const { api, client, showCached, edit, reply } = await emptyScene();
  collection(client, api.tasks.get);
  const view = showCached(list(api), { items: [a], pinned: [] });
  edit(1, { title: 'x' });
  await reply('PATCH /tasks/1', x);
  await reply('GET /tasks', { items: [x], pinned: [] });
  expect(story(view)).toEqual(['a', 'x']);
});
