import { receive } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { pagedTasks } from './app';
import { emptyScene, now, story, task, taskScene } from './scenes';

const renaming = (id, title) => (rows) => rows.map((row) => (row.id === id ? { ...row, title } : row));

describe.each([
  ['outside any collection', emptyScene],
  ["in a collection's entry", taskScene],
])('receive %s', (_, makeScene) => {
  const rows = () => [task(1, 'a'), task(2, 'b')];

  test('chooses entries as patch does, and sends nothing', async () => {
    const { api, client, showCached, list, sent } = await makeScene();
    const full = api.tasks.get.$query({ parse: 'full' });
    const views = [
      showCached(list(), rows()),
      showCached(list({ q: 'a' }), rows()),
      showCached(full, { data: rows() }),
    ];
    receive(client, list(), renaming(1, 'x'));
    receive(client, list(), renaming(2, 'y'), { exact: true });
    expect([views.map(now), await sent()]).toEqual([['x y', 'x b', 'a b'], []]);
  });

  test('goes beneath a pending patch, which can still be taken back', async () => {
    const { api, client, showCached, list, write, quiet, refuse } = await makeScene();
    const all = showCached(list(), rows());
    write(api.rename.post.$mutation(), { optimistic: (_, patch) => patch(list(), renaming(1, 'mine')) });
    await quiet();
    receive(client, list(), (data) => renaming(2, 'y')(renaming(1, 'x')(data)));
    await refuse('POST /rename');
    expect(story(all)).toEqual(['a b', 'mine b', 'mine y', 'x y']);
  });

  test('also runs on a refetch or a first load that began earlier, and on no later one', async () => {
    const { client, showCached, watch, list, refetch, answer, quiet } = await makeScene();
    const [all, first] = [showCached(list(), rows()), watch(list({ q: 'a' }))];
    refetch(all);
    await quiet();
    receive(client, list(), renaming(1, 'x'));
    for (const name of ['GET /tasks', 'GET /tasks?q=a']) await answer(name, { status: 200, body: [task(1, 'a')] });
    refetch(all);
    await answer('GET /tasks', { status: 200, body: rows() });
    expect([story(all), story(first)]).toEqual([['a b', 'x b', 'x', 'a b'], ['x']]);
  });

  test('survives the cancelling of that read', async () => {
    const { client, showCached, list, refetch, quiet } = await makeScene();
    const all = showCached(list(), rows());
    refetch(all);
    receive(client, list(), renaming(1, 'x'));
    await client.cancelQueries();
    await quiet();
    expect(story(all)).toEqual(['a b', 'x b']);
  });

  test('gets each page with its index, that of a next page under way too', async () => {
    const { api, client, showCached, list, answer, quiet } = await makeScene();
    const feed = showCached(pagedTasks(api), { pages: [{ items: rows(), hasMore: true }], pageParams: [0] });
    void feed.observer.fetchNextPage();
    await quiet();
    receive(client, list(), (page, index) => ({
      ...page,
      items: page.items.map((row) => ({ ...row, count: index + 1 })),
    }));
    await answer('GET /tasks?after=2', { status: 200, body: { items: [task(3, 'c')] } });
    expect(story(feed)).toEqual(['a b', 'a+1 b+1', 'a+1 b+1 | c+2']);
  });

  test('leaves a stale entry stale', async () => {
    const { client, list, isStale } = await makeScene();
    client.setQueryData(list().queryKey, rows());
    await client.invalidateQueries();
    receive(client, list(), renaming(1, 'x'));
    expect(isStale(list())).toBe(true);
  });

  test('changes no entry if update throws or returns nothing for one', async () => {
    const { client, showCached, list } = await makeScene();
    const views = [showCached(list(), rows()), showCached(list({ q: 'a' }), { items: [] })];
    expect(() => receive(client, list(), renaming(1, 'x'))).toThrow(/map/);
    expect(() => receive(client, list(), () => {})).toThrow(/must return the new value/);
    expect(views.map((view) => view.notifications)).toEqual([0, 0]);
  });
});

test('receive goes beneath a derived patch', async () => {
  const { client, show, list, bump, quiet, refuse } = await taskScene();
  const all = await show(list());
  bump(1);
  await quiet();
  receive(client, list(), renaming(1, 'x'));
  await refuse('POST /tasks/1/bump');
  expect(story(all)).toEqual(['a b c', 'a+1 b c', 'x+1 b c', 'x b c']);
});

test('receive says what it takes', async () => {
  const { client, list } = await emptyScene();
  for (const args of [
    [list(), (x) => x],
    [client, list().queryKey, (x) => x],
    [client, list(), []],
  ])
    expect(() => receive(...args)).toThrow(/takes a QueryClient, a \$query/);
});
