import { expect, test } from 'vitest';
import { ALONE, now, task, taskScene } from './scenes';

const statusOf = (view) => view.observer.getCurrentResult().status;

test.each([
  ['before', ['GET /tasks/100', 'DELETE /tasks/100']],
  ['after', ['DELETE /tasks/100']],
])("a draft that is opened and deleted shows no 404 that comes %s the removal's answer", async (_, answers) => {
  const { show, watch, list, own, add, remove, tasks, apply, answer, drain, quiet } = await taskScene({ titles: [] });
  const all = await show(list());
  add('n');
  await quiet();
  const { id } = all.read()[0];
  const details = watch({ ...own(id), placeholderData: () => tasks.find(id) });
  remove(id);
  await answer('POST /tasks');
  await apply('DELETE /tasks/100');
  for (const name of answers) await answer(name);
  await drain();
  expect([now(all), statusOf(details), details.read().title]).toEqual(['', 'success', 'n']);
});

test("a refetch that a removal overtakes shows no 404, even before the removal's answer", async () => {
  const { show, own, remove, refetch, apply, answer, drain } = await taskScene();
  const first = await show(own(1));
  refetch(first);
  remove(1);
  await apply('DELETE /tasks/1');
  await answer('GET /tasks/1');
  expect(statusOf(first)).toBe('success');
  await drain();
  expect([statusOf(first), now(first)]).toEqual(['success', 'a']);
});

test('an entry whose read failed beside a removal that is then refused is read again', async () => {
  const { show, own, remove, refetch, refuse } = await taskScene();
  const first = await show(own(1));
  refetch(first);
  remove(1);
  await refuse('GET /tasks/1', 500);
  await refuse('DELETE /tasks/1');
  await refuse('GET /tasks/1', 500);
  expect(statusOf(first)).toBe('error');
});

test('the children of a removed parent are not refetched, though the parent itself is not cached', async () => {
  const { show, commentsOf, remove, drain, sent } = await taskScene();
  const thread = await show(commentsOf(1));
  remove(1);
  await drain();
  expect([statusOf(thread), await sent()]).toEqual(['success', ['GET /tasks/1/comments', 'DELETE /tasks/1']]);
});

test("a pushed removal that names no parents reaches the record's own entry", async () => {
  const { api, show, comment, comments, drain, sent } = await taskScene();
  comment(1, 'hi', ALONE);
  await drain();
  await show(api.tasks(1).comments(100).get.$query());
  comments.receive('removed', { id: 100 });
  expect(comments.find(100)).toBeUndefined();
  comment(1, 'again');
  await drain();
  expect((await sent()).slice(2)).toEqual(['POST /tasks/1/comments']);
});

test('`find` gives no removed record, whatever edit or failed read comes after', async () => {
  const { show, own, remove, edit, refetch, tasks, drain } = await taskScene();
  const first = await show(own(1));
  remove(1);
  edit(1, { title: 'x' });
  expect(tasks.find(1)).toBeUndefined();
  await drain();
  refetch(first);
  await drain();
  expect([statusOf(first), tasks.find(1)]).toEqual(['error', undefined]);
});

test('a first load from before a removal does not undo it', async () => {
  const { watch, own, tasks, apply, answer } = await taskScene();
  watch(own(1));
  await apply('GET /tasks/1');
  tasks.receive('removed', { id: 1 });
  await answer('GET /tasks/1');
  expect(tasks.find(1)).toBeUndefined();
});

test('a change that is not shown removes nothing, if it would have only after a write that failed', async () => {
  const { api, tasks, showCached, list, write, refuse, answer } = await taskScene();
  tasks.changedBy(
    (id) => api.tasks(id).less.post,
    (row) => (row.count > 1 ? { ...row, count: row.count - 1 } : null),
  );
  const all = showCached(list(), [task(1, 'a', { count: 2 })]);
  write(api.tasks(1).less.post.$mutation(), ALONE);
  write(api.tasks(1).less.post.$mutation(), { ...ALONE, optimistic: false });
  await refuse('POST /tasks/1/less');
  await answer('POST /tasks/1/less', { status: 200, body: task(1, 'a', { count: 1 }) });
  expect(now(all)).toBe('a+1');
});
