import { MutationCache } from '@tanstack/query-core';
import { collection } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { deferred } from '../../support/async';
import { ALONE, emptyScene, RETRY, story, taskScene } from './scenes';

const titlesSent = ({ requests }) => requests.flatMap(({ data }) => data?.title ?? []);

describe('writes to one record', () => {
  test('go one at a time, in the order of mutate', async () => {
    const scene = await taskScene();
    const { show, own, edit, finish, waiting, answer, drain } = scene;
    const first = await show(own(1));
    edit(1, { title: 'x' });
    finish('1');
    edit(1, { title: 'y' });
    expect(await waiting()).toEqual(['PATCH /tasks/1']);
    await answer('PATCH /tasks/1');
    expect(await waiting()).toEqual(['POST /tasks/1/finish']);
    await drain();
    expect(titlesSent(scene)).toEqual(['x', 'y']);
    expect(story(first)).toEqual(['a', 'y✓']);
  });

  test('are ordered though nothing is cached', async () => {
    const { edit, remove, waiting } = await taskScene();
    edit(1, { title: 'x' });
    remove(1);
    expect(await waiting()).toEqual(['PATCH /tasks/1']);
  });

  test.each(['refuse', 'cut'])('wait for a retry (%s), which keeps showing', async (fail) => {
    const scene = await taskScene();
    const first = await scene.show(scene.own(1));
    scene.edit(1, { title: 'x', done: true }, RETRY);
    scene.edit(1, { title: 'y' });
    await scene[fail]('PATCH /tasks/1', 503);
    await scene.arrival('PATCH /tasks/1');
    await scene.drain();
    expect(titlesSent(scene)).toEqual(['x', 'x', 'y']);
    expect(story(first)).toEqual(['a', 'y✓']);
  });

  test("wait for a retry that the QueryClient's defaults ask for", async () => {
    const scene = await taskScene({ defaultOptions: { mutations: RETRY } });
    scene.edit(1, { title: 'x' });
    scene.edit(1, { title: 'y' });
    await scene.refuse('PATCH /tasks/1', 503);
    await scene.arrival('PATCH /tasks/1');
    await scene.drain();
    expect(titlesSent(scene)).toEqual(['x', 'x', 'y']);
  });

  test.each(['onSuccess', 'onError', 'onSettled'])('do not wait for a slow %s', async (callback) => {
    const { edit, finish, answer, refuse, waiting } = await taskScene();
    edit(1, { title: 'x' }, { [callback]: () => new Promise(() => {}) });
    finish(1);
    await (callback === 'onError' ? refuse : answer)('PATCH /tasks/1');
    expect(await waiting()).toEqual(['POST /tasks/1/finish']);
  });

  test("may be made and awaited in an earlier one's onSuccess", async () => {
    const { edit, finish, drain } = await taskScene();
    const { status } = edit(1, { title: 'x' }, { onSuccess: () => finish(1).done });
    await drain();
    expect(status()).toBe('success');
  });

  test('keep their order behind a slow onMutate', async () => {
    const scene = await taskScene();
    const slow = deferred();
    scene.edit(1, { title: 'x' }, { onMutate: () => slow.promise });
    scene.edit(1, { title: 'y' });
    expect(await scene.waiting()).toEqual([]);
    slow.resolve();
    await scene.drain();
    expect(titlesSent(scene)).toEqual(['x', 'y']);
  });

  test('are not held back by one whose onMutate fails', async () => {
    const scene = await taskScene();
    const first = await scene.show(scene.own(1));
    scene.edit(1, { title: 'x', done: true }, { onMutate: () => Promise.reject(new Error('No')) });
    scene.edit(1, { title: 'y' });
    await scene.drain();
    expect(titlesSent(scene)).toEqual(['y']);
    expect(story(first).at(-1)).toBe('y');
  });

  test.each([
    ['no scope', {}],
    ['a scope', { scope: { id: 'all' } }],
  ])('show at once and keep their order when a global onMutate finishes in another, with %s', async (_, options) => {
    const gates = [];
    const mutationCache = new MutationCache({ onMutate: () => (gates.unshift(deferred()), gates[0].promise) });
    const scene = await taskScene({ mutationCache });
    const first = await scene.show(scene.own(1));
    for (const title of ['x', 'y', 'z']) scene.edit(1, { title }, options);
    expect(first.read().title).toBe('z');
    for (const gate of gates) await (gate.resolve(), scene.quiet());
    await scene.drain();
    expect(titlesSent(scene)).toEqual(['x', 'y', 'z']);
    expect(story(first)).toEqual(['a', 'z']);
  });
});

test('creates at one path go one at a time, and a failure holds nobody back', async () => {
  const scene = await taskScene({ titles: [] });
  const all = await scene.show(scene.list());
  for (const title of ['x', 'y', 'z']) scene.add(title);
  expect(await scene.waiting()).toEqual(['POST /tasks']);
  await scene.refuse('POST /tasks');
  await scene.drain();
  expect(story(all)).toEqual(['', 'x? y? z?', 'y? z?', 'y z?', 'y z']);
});

test('a removal waits for earlier declared writes under its path, and for no others', async () => {
  const { api, write, comment, remove, answer, waiting } = await taskScene();
  comment(1, 'hi');
  write(api.tasks(2).watch.post.$mutation());
  remove(1);
  remove(2);
  expect((await waiting()).sort()).toEqual(['DELETE /tasks/2', 'POST /tasks/1/comments', 'POST /tasks/2/watch']);
  await answer('POST /tasks/1/comments');
  expect(await waiting()).toContain('DELETE /tasks/1');
});

test('all else runs in parallel', async () => {
  const { api, write, add, edit, comment, waiting } = await taskScene();
  add('n');
  edit(1, { title: 'x' });
  edit(2, { title: 'y' });
  comment(1, 'hi');
  comment(2, 'ho');
  write(
    api
      .tasks(1)
      .comments(1)
      .patch.$mutation({ data: { text: '' } }),
  );
  expect(await waiting()).toHaveLength(6);
});

test('writes outside any collection are not ordered, even to one path', async () => {
  const { api, write, edit, waiting } = await taskScene();
  edit(1, { title: 'x' });
  for (const node of [api.users(1), api.users(1), api.tasks(1).owner, api.tasks(1).owner])
    write(node.patch.$mutation({ data: {} }));
  expect(await waiting()).toHaveLength(5);
});

test('a direct call is neither ordered nor shown', async () => {
  const { api, show, own, edit, waiting, drain } = await taskScene();
  const first = await show(own(1));
  edit(1, { title: 'x' });
  void api.tasks(1).patch({ data: { done: true } });
  expect(await waiting()).toHaveLength(2);
  expect(story(first)).toEqual(['a', 'x']);
  await drain();
});

test('scopes that cross records and drafts do not deadlock', async () => {
  const scene = await taskScene();
  const { show, list, add, edit, remove, drain } = scene;
  const all = await show(list());
  const [red, blue] = [{ scope: { id: 'red' } }, { scope: { id: 'blue' } }];
  const writes = [edit(1, { title: 'p' }, red), edit(2, { title: 'q' }, blue), add('n', red)];
  const { id } = all.read()[3];
  writes.push(
    edit(id, { title: 'm' }, blue),
    edit(2, { title: 'r' }, red),
    edit(1, { title: 's' }, blue),
    remove(3, red),
  );
  await drain();
  expect(writes.map(({ status }) => status())).toEqual(Array(7).fill('success'));
  expect(story(all)).toEqual(['a b c', 's r m?', 's r m']);
});

describe('with optimistic: false', () => {
  test("a create with the user's own id holds back a write to that record", async () => {
    const { api, client, write, waiting, answer } = await emptyScene();
    collection(client, api.users.get).createdBy(api.users.post, ({ id }) => ({ id }));
    write(api.users.post.$mutation({ data: { id: 'ann', password: 'secret' } }), { optimistic: false });
    write(api.users('ann').patch.$mutation({ data: { name: 'Ann' } }));
    expect(await waiting()).toEqual(['POST /users']);
    await answer('POST /users');
    expect(await waiting()).toEqual(['PATCH /users/ann']);
  });

  test('a change that removes waits for the writes under its record, which is then not read again', async () => {
    const { api, tasks, show, own, comment, write, waiting, answer } = await taskScene();
    tasks.changedBy(
      (id) => api.tasks(id).trash.post,
      () => null,
    );
    await show(own(1));
    comment(1, 'bye', ALONE);
    write(api.tasks(1).trash.post.$mutation(), { optimistic: false });
    expect(await waiting()).toEqual(['POST /tasks/1/comments']);
    await answer('POST /tasks/1/comments');
    await answer('POST /tasks/1/trash', { status: 204, body: undefined });
    expect([tasks.find(1), await waiting()]).toEqual([undefined, []]);
  });
});
