import { describe, expect, test } from 'vitest';
import { ALONE, now, story, task, taskScene } from './scenes';

/** Options that rename a row of the plain list by hand. */
const byHand = (query, id, rename) => ({
  optimistic: (_, patch) =>
    patch(query, (rows) => rows.map((row) => (row.id === id ? { ...row, title: rename(row.title) } : row))),
});

describe('a write with its own optimistic', () => {
  test('gets that in place of the derived patch, and is still ordered', async () => {
    const { show, list, own, edit, finish, waiting } = await taskScene();
    const [all, first] = [await show(list()), await show(own(1))];
    edit(
      1,
      { title: 'x' },
      byHand(list(), 1, () => 'mine'),
    );
    finish(1);
    expect(await waiting()).toEqual(['PATCH /tasks/1']);
    expect([now(all), now(first)]).toEqual(['mine✓ b c', 'a✓']);
  });

  test('shows its own draft alone, until the refetch replaces it', async () => {
    const { show, list, add, drain } = await taskScene();
    const all = await show(list());
    add('n', { optimistic: (_, patch) => patch(list(), (rows) => [...rows, task(-1, 'mine')]) });
    await drain();
    expect(story(all)).toEqual(['a b c', 'a b c mine?', 'a b c n']);
  });

  test('sets a refetch aside, keeps its patch after success, and refetches once', async () => {
    const { db, show, list, refetch, edit, answer, waiting, drain } = await taskScene();
    const all = await show(list());
    edit(
      1,
      { title: 'a!' },
      byHand(list(), 1, (title) => `${title}!`),
    );
    db.tasks[2].title = 'C';
    refetch(all);
    await answer('GET /tasks');
    await answer('PATCH /tasks/1');
    expect(await waiting()).toEqual(['GET /tasks']);
    await drain();
    expect(story(all)).toEqual(['a b c', 'a! b c', 'a! b C']);
  });
});

describe('optimistic: false', () => {
  test("keeps a write's data out of the cache, and is still ordered", async () => {
    const { show, list, edit, finish, answer, waiting } = await taskScene();
    const all = await show(list());
    edit(1, { title: 'x', password: 'secret' }, { optimistic: false });
    finish(1);
    expect(await waiting()).toEqual(['PATCH /tasks/1']);
    await answer('PATCH /tasks/1', { body: task(1, 'x') });
    expect(story(all)).toEqual(['a b c', 'a✓ b c', 'x✓ b c']);
    expect(JSON.stringify(all.frames)).not.toContain('secret');
  });

  test('shows a create and a removal with their answers', async () => {
    const { show, list, add, remove, answer } = await taskScene();
    const all = await show(list());
    add('n', { optimistic: false, ...ALONE });
    remove(1, { optimistic: false, ...ALONE });
    await answer('POST /tasks');
    await answer('DELETE /tasks/1');
    expect(story(all)).toEqual(['a b c', 'a b c n', 'b c n']);
  });
});

describe('hand-written and derived patches in one entry', () => {
  async function mixedScene() {
    const scene = await taskScene();
    const { api, list, edit, write } = scene;
    const all = await scene.show(list());
    edit(1, { title: 'x' });
    write(
      api.shout.post.$mutation(),
      byHand(list(), 1, (title) => `${title}!`),
    );
    scene.bump(1);
    return { ...scene, all };
  }

  test('apply oldest first, and fail one by one', async () => {
    const { all, refuse } = await mixedScene();
    await refuse('PATCH /tasks/1');
    await refuse('POST /shout');
    await refuse('POST /tasks/1/bump');
    expect(story(all)).toEqual(['a b c', 'x!+1 b c', 'a!+1 b c', 'a+1 b c', 'a b c']);
  });

  test('stay as they are while the derived ones succeed', async () => {
    const { all, answer, refuse } = await mixedScene();
    await answer('PATCH /tasks/1');
    await answer('POST /tasks/1/bump', { status: 204, body: undefined });
    await refuse('POST /shout');
    expect(story(all)).toEqual(['a b c', 'x!+1 b c', 'x+1 b c']);
  });

  test('a push shows beneath both', async () => {
    const { all, tasks } = await mixedScene();
    tasks.receive('removed', { id: 2 });
    expect(now(all)).toBe('x!+1 c');
  });
});

test("the user's setQueryData wins: no pending write shows twice, and the refetch still follows", async () => {
  const { client, show, list, bump, add, quiet, drain } = await taskScene();
  const all = await show(list());
  bump(1);
  add('n');
  await quiet();
  client.setQueryData(list().queryKey, (rows) => rows.filter(({ id }) => id !== 2));
  await drain();
  expect(story(all)).toEqual(['a b c', 'a+1 b c n?', 'a+1 c n?', 'a+1 c n', 'a+1 b c n']);
});
