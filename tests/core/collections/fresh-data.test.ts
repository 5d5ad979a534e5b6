import { dehydrate, hydrate } from '@tanstack/query-core';
import { describe, expect, test } from 'vitest';
import { ALONE, goOffline, line, now, RETRY, story, task, taskScene } from './scenes';

async function listScene(config?) {
  const scene = await taskScene(config);
  const all = await scene.show(scene.list());
  /** Another user renames task 3, by which a test sees fresh data arrive. */
  const readAnew = () => ((scene.db.tasks[2].title = 'C'), scene.refetch(all));
  return { ...scene, all, readAnew };
}

describe('fresh data shows at once beneath', () => {
  test.each([
    ['has not applied', false],
    ['has applied', true],
  ])('a merge and a removal that the server %s', async (_, isApplied) => {
    const { all, readAnew, edit, remove, apply, answer } = await listScene();
    readAnew();
    edit(1, { title: 'x' });
    remove(2);
    if (isApplied) for (const name of ['PATCH /tasks/1', 'DELETE /tasks/2']) await apply(name);
    await answer('GET /tasks');
    expect(story(all)).toEqual(['a b c', 'x c', 'x C']);
  });

  test('a change that still waits for its turn', async () => {
    const { all, readAnew, edit, bump, answer } = await listScene();
    edit(1, { title: 'x' });
    bump(1);
    readAnew();
    await answer('GET /tasks');
    expect(story(all)).toEqual(['a b c', 'x+1 b c', 'x+1 b C']);
  });

  test('a change that was refused, and will be retried', async () => {
    const { all, readAnew, bump, refuse, answer } = await listScene();
    bump(1, { retry: 1, retryDelay: 60_000 });
    await refuse('POST /tasks/1/bump', 503);
    readAnew();
    await answer('GET /tasks');
    expect(story(all)).toEqual(['a b c', 'a+1 b c', 'a+1 b C']);
  });

  test('a change of a record that it lacks', async () => {
    const { api, watch, bump, answer } = await listScene();
    bump(2);
    const liked = watch(api.favourites.get.$query());
    await answer('GET /favourites');
    expect(story(liked)).toEqual(['a c']);
  });

  test('a draft, if it has no row that could be the draft', async () => {
    const { all, readAnew, add, answer } = await listScene();
    add('n');
    readAnew();
    await answer('GET /tasks');
    expect(story(all)).toEqual(['a b c', 'a b c n?', 'a b C n?']);
  });

  test('a write, and is what a failure goes back to', async () => {
    const { all, db, refetch, edit, answer, refuse } = await listScene();
    edit(1, { title: 'x' });
    db.tasks[0].title = 'theirs';
    refetch(all);
    await answer('GET /tasks');
    await refuse('PATCH /tasks/1');
    expect(story(all)).toEqual(['a b c', 'x b c', 'theirs b c']);
  });
});

describe('a first load during a write', () => {
  test('never shows the old value', async () => {
    const { watch, list, own, edit, remove, answer } = await taskScene();
    edit(1, { title: 'x' });
    remove(2);
    const [all, first] = [watch(list()), watch(own(1))];
    await answer('GET /tasks');
    await answer('GET /tasks/1');
    expect([story(all), story(first)]).toEqual([['x c'], ['x']]);
  });

  test('shows a record that the write has moved into it', async () => {
    const { watch, list, edit, answer } = await listScene();
    edit(1, { done: true });
    const done = watch(list({ done: true }));
    await answer('GET /tasks?done=true');
    expect(story(done)).toEqual(['a✓']);
  });

  test('shows a draft once, though the server has it already', async () => {
    const { watch, list, add, apply, answer, drain } = await taskScene();
    add('n');
    await apply('POST /tasks');
    const all = watch(list());
    await answer('GET /tasks');
    await drain();
    expect(story(all)).toEqual(['a b c n']);
  });

  test("gives fetchQuery the server's data, and the entry the write", async () => {
    const { client, list, edit, answer } = await taskScene();
    edit(1, { title: 'x' });
    const fetched = client.fetchQuery(list());
    await answer('GET /tasks');
    expect([line(await fetched), line(client.getQueryData(list().queryKey))]).toEqual(['a b c', 'x b c']);
  });

  test('from initialData shows it too', async () => {
    const { watch, own, edit, quiet } = await taskScene();
    edit(1, { title: 'x' });
    const first = watch({ ...own(1), initialData: task(1, 'a') });
    expect(now(first)).toBe('x');
    await quiet();
  });
});

describe.each([
  ['includes', true],
  ['lacks', false],
])('data that %s a write under way', (_, isIncluded) => {
  async function overlap({ readAnew, apply, answer }, name) {
    readAnew();
    if (isIncluded) await apply(name);
    await answer('GET /tasks');
  }

  test('waits for the answer of a change, which never shows twice or undone', async () => {
    const scene = await listScene();
    scene.bump(1, ALONE);
    await overlap(scene, 'POST /tasks/1/bump');
    expect(now(scene.all)).toBe('a+1 b c');
    await scene.answer('POST /tasks/1/bump');
    expect(story(scene.all)).toEqual(['a b c', 'a+1 b c', 'a+1 b C']);
    expect(await scene.waiting()).toEqual([]);
  });

  test("is read again if the change's answer can't tell", async () => {
    const scene = await listScene();
    scene.bump(1, ALONE);
    await overlap(scene, 'POST /tasks/1/bump');
    await scene.answer('POST /tasks/1/bump', { status: 204, body: undefined });
    expect(await scene.waiting()).toEqual(['GET /tasks']);
    await scene.drain();
    expect(story(scene.all)).toEqual(['a b c', 'a+1 b c', 'a+1 b C']);
  });

  test("waits for a create if it has an unknown row, and shows another user's beside ours", async () => {
    const scene = await listScene();
    scene.add('n', ALONE);
    scene.db.tasks.push(task(50, 'theirs'));
    await overlap(scene, 'POST /tasks');
    expect(now(scene.all)).toBe('a b c n?');
    await scene.answer('POST /tasks');
    expect(now(scene.all)).toBe('a b C theirs n');
    for (const frame of story(scene.all).slice(1)) expect(frame.match(/\bn\b/g)).toHaveLength(1);
  });
});

test('data waits only for the answer that matters, and not for the writes behind it', async () => {
  const { all, readAnew, bump, edit, answer } = await listScene();
  bump(1);
  bump(1);
  edit(2, { title: 'x' });
  readAnew();
  await answer('GET /tasks');
  await answer('POST /tasks/1/bump');
  expect(story(all)).toEqual(['a b c', 'a+2 x c', 'a+2 x C']);
});

test('data that has waited shows when the write is refused', async () => {
  const { all, readAnew, bump, answer, refuse } = await listScene();
  bump(1);
  readAnew();
  await answer('GET /tasks');
  await refuse('POST /tasks/1/bump');
  await answer('GET /tasks');
  expect(story(all).at(-1)).toBe('a b C');
  expect(story(all)).not.toContain('a+1 b C');
});

test('after a cut connection, data keeps waiting for the retry, since the server may have the change', async () => {
  const { all, readAnew, bump, apply, cut, arrival, answer } = await listScene();
  bump(1, RETRY);
  await apply('POST /tasks/1/bump');
  await cut('POST /tasks/1/bump');
  readAnew();
  await answer('GET /tasks');
  await arrival('POST /tasks/1/bump');
  expect(story(all)).toEqual(['a b c', 'a+1 b c']);
});

test.each([500, 502, 504])('after a %i it keeps waiting too', async (status) => {
  const { all, readAnew, bump, answer } = await listScene();
  bump(1, { retry: 1, retryDelay: 60_000 });
  await answer('POST /tasks/1/bump', { status });
  readAnew();
  await answer('GET /tasks');
  expect(story(all)).toEqual(['a b c', 'a+1 b c']);
});

test.each([
  ['merge', ({ edit }) => edit(1, { title: 'x' }, ALONE), 'PATCH /tasks/1', 'x b C'],
  ['removal', ({ remove }) => remove(1, ALONE), 'DELETE /tasks/1', 'b C'],
  ['change', ({ bump }) => bump(1, ALONE), 'POST /tasks/1/bump', 'a+1 b C'],
  ['create', ({ add }) => add('n', ALONE), 'POST /tasks', 'a b C n'],
])('a slow read from before a %s does not undo it', async (_, start, name, expected) => {
  const scene = await listScene();
  scene.readAnew();
  await scene.apply('GET /tasks');
  start(scene);
  await scene.answer(name);
  await scene.answer('GET /tasks');
  expect(story(scene.all).slice(-2)).toEqual([expected.replace('C', 'c'), expected]);
  expect(await scene.waiting()).toEqual([]);
});

test('a cancelled refetch takes no write back', async () => {
  const { all, client, readAnew, edit, bump, answer, quiet } = await listScene();
  readAnew();
  edit(1, { title: 'x' }, ALONE);
  bump(2);
  await answer('PATCH /tasks/1');
  await client.cancelQueries();
  await quiet();
  expect(story(all)).toEqual(['a b c', 'x b+1 c']);
});

test('offline, writes show and wait, and go out in order afterwards', async () => {
  const { all, client, add, edit, bump, written, drain } = await listScene();
  client.mount();
  const goOnline = goOffline();
  add('n');
  edit(all.read()[3].id, { title: 'm' });
  bump(1);
  expect(await written()).toEqual([]);
  goOnline();
  await drain();
  client.unmount();
  expect(story(all)).toEqual(['a b c', 'a+1 b c m?', 'a+1 b c m']);
});

test('hydrated data shows at once beneath a write', async () => {
  const { client, all, bump, quiet } = await listScene();
  const state = structuredClone(dehydrate(client));
  state.queries[0].state.dataUpdatedAt += 1000;
  state.queries[0].state.data[2].title = 'C';
  bump(1);
  hydrate(client, state);
  await quiet();
  expect(story(all)).toEqual(['a b c', 'a+1 b C']);
});

test('an entry that is reset during writes shows none of them twice when it has loaded again', async () => {
  const { client, all, bump, add, apply, answer, drain } = await listScene();
  bump(1);
  add('n');
  await apply('POST /tasks/1/bump');
  await apply('POST /tasks');
  void client.resetQueries();
  await answer('GET /tasks');
  await drain();
  expect(story(all)).toEqual(['a b c', 'a+1 b c n?', 'nothing', 'a+1 b c n']);
});
