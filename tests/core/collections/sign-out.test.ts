import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { deferred, rejection } from '../../support/async';
import { goOffline, story, task, taskScene } from './scenes';

test('clearing the mutation cache takes declared writes back, and sends none that waited', async () => {
  const { api, client, show, list, add, edit, bump, write, quiet, drain, written } = await taskScene();
  const all = await show(list());
  edit(1, { title: 'x' });
  await quiet();
  add('n');
  await quiet();
  const { id } = all.read()[3];
  const waited = [bump(1), add('m'), edit(id, { title: 'o' }), write(api.pins.post.$mutation({ data: { id } }))];
  await quiet();
  client.getMutationCache().clear();
  await quiet();
  expect(story(all).slice(-2)).toEqual(['x+1 b c o? m?', 'a b c']);
  await drain();
  expect(await written()).toEqual(['PATCH /tasks/1', 'POST /tasks']);
  for (const { done } of waited) expect(await done).toBeInstanceOf(Error);
});

test.each([
  ['while it waits for its retry', true],
  ['while it is under way', false],
])('a write that is cleared %s is not retried', async (_, failsFirst) => {
  const { client, edit, refuse, quiet, written } = await taskScene();
  const clear = () => client.getMutationCache().clear();
  const retryDelay = () => (failsFirst && queueMicrotask(clear), 1);
  const { done } = edit(1, { title: 'x' }, { retry: 3, retryDelay });
  await quiet();
  if (!failsFirst) clear();
  await refuse('PATCH /tasks/1', 503);
  expect(await done).toBeInstanceOf(Error);
  expect(await written()).toEqual(['PATCH /tasks/1']);
});

test('a write that waits for the network, a scope or a middleware is not sent afterwards', async () => {
  const gate = deferred();
  const middleware = [async (request, next) => (await gate.promise, next(request))];
  const { client, edit, written } = await taskScene({ clientOptions: { middleware } });
  client.mount();
  for (const id of [1, 2]) edit(id, { title: 'x' }, { scope: { id: 'all' } });
  await written();
  const goOnline = goOffline();
  edit(3, { title: 'x' });
  await written();
  client.getMutationCache().clear();
  gate.resolve();
  goOnline();
  await setTimeout();
  expect(await written()).toEqual([]);
  client.unmount();
});

test.each([
  ['an edit', ({ edit }) => edit(1, { title: 'x' }), 'PATCH /tasks/1'],
  ['a removal', ({ remove }) => remove(1), 'DELETE /tasks/1'],
  ['a create', ({ add }) => add('n'), 'POST /tasks'],
])("%s that was already sent leaves the next user's entries alone", async (_, start, name) => {
  const scene = await taskScene();
  const { client, show, showCached, list, answer, quiet, waiting } = scene;
  (await show(list())).stop();
  start(scene);
  await quiet();
  client.clear();
  const theirs = showCached(list(), [task(1, 'theirs')]);
  await answer(name);
  expect([story(theirs), await waiting()]).toEqual([['theirs'], []]);
});

test("the next user's writes and reads do not wait for the last one's", async () => {
  const { client, show, watch, list, add, bump, answer, quiet, waiting } = await taskScene();
  (await show(list())).stop();
  bump(1);
  add('n');
  await quiet();
  client.clear();
  const theirs = watch(list());
  await answer('GET /tasks');
  expect(story(theirs)).toEqual(['a b c']);
  bump(1);
  add('m');
  expect(await waiting()).toHaveLength(4);
});

test('find forgets the last user', async () => {
  const { client, tasks, show, list, edit, quiet } = await taskScene();
  (await show(list())).stop();
  edit(1, { title: 'x' });
  await quiet();
  client.clear();
  expect([tasks.find(1), tasks.find(2)]).toEqual([undefined, undefined]);
});

test('a push that waited for a create does not reach the next user', async () => {
  const { client, tasks, show, watch, list, add, answer, quiet } = await taskScene();
  (await show(list())).stop();
  add('n');
  await quiet();
  tasks.receive('created', task(50, 'secret'));
  client.clear();
  const theirs = watch(list());
  await answer('GET /tasks');
  await answer('POST /tasks');
  expect(story(theirs)).toEqual(['a b c']);
});

test('a read that waits for a draft fails unsent', async () => {
  const { api, client, show, list, add, quiet, sent } = await taskScene();
  const all = await show(list());
  add('n');
  const failure = rejection(api.tasks(all.read().at(-1).id).get());
  await quiet();
  client.getMutationCache().clear();
  expect((await failure).message).toContain('was not sent');
  expect(await sent()).toEqual(['GET /tasks', 'POST /tasks']);
});
