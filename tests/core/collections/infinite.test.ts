import { apiInfiniteQuery } from 'keyweave';
import { expect, test } from 'vitest';
import { pagedTasks } from './app';
import { ALONE, now, story, task, taskScene } from './scenes';

async function pagedScene({ paging, ...config } = {}) {
  const scene = await taskScene(config);
  const feed = await scene.show(pagedTasks(scene.api, paging));
  const more = () => void feed.observer.fetchNextPage();
  return { ...scene, feed, more, loadMore: () => (more(), scene.drain()) };
}

test('a change and a removal reach their pages, and the other page keeps its reference', async () => {
  const { feed, loadMore, edit, remove, refuse, quiet } = await pagedScene();
  await loadMore();
  const [first] = feed.read().pages;
  edit(3, { title: 'x' });
  await quiet();
  expect(feed.read().pages[0]).toBe(first);
  remove(1);
  await refuse('DELETE /tasks/1');
  expect(story(feed)).toEqual(['a b', 'a b | c', 'a b | x', 'b | x', 'a b | x']);
});

test('a record joins at the end only once that has no further page', async () => {
  const { feed, more, add, answer } = await pagedScene();
  add('n', ALONE);
  await answer('POST /tasks');
  add('m');
  more();
  await answer('GET /tasks?after=2');
  await answer('POST /tasks');
  expect(story(feed)).toEqual(['a b', 'a b | c n m']);
});

test('records that are pushed while the last page is on its way join after it, as they are by then', async () => {
  const { feed, tasks, more, apply, answer } = await pagedScene();
  more();
  await apply('GET /tasks?after=2');
  for (const [id, title] of [
    [3, 'c'],
    [50, 'n'],
    [51, 'm'],
  ])
    tasks.receive('created', task(id, title));
  tasks.receive('changed', { id: 50, count: 1 });
  tasks.receive('removed', { id: 51 });
  await answer('GET /tasks?after=2');
  expect(story(feed)).toEqual(['a b', 'a b | c n+1']);
});

test('a pending draft joins when the last page has loaded', async () => {
  const { feed, more, add, answer, refuse } = await pagedScene();
  add('n', { retry: 1, retryDelay: 60_000 });
  await refuse('POST /tasks', 503);
  more();
  await answer('GET /tasks?after=2');
  expect(story(feed)).toEqual(['a b', 'a b | c n?']);
});

test('a record joins at the start of the first page, and shows once if a later page repeats it', async () => {
  const { feed, loadMore, add, answer } = await pagedScene({ options: { position: 'first' } });
  add('n', ALONE);
  await answer('POST /tasks');
  await loadMore();
  expect(story(feed)).toEqual(['a b', 'n? a b', 'n a b', 'n a b | c']);
});

test.each([
  ['has a previous page', { initialPageParam: 1, getPreviousPageParam: () => 0 }, 'b c'],
  ['has dropped its first page', { maxPages: 1 }, 'c'],
])('no record joins at the start of an entry that %s', async (_, paging, shown) => {
  const { feed, loadMore, add, quiet } = await pagedScene({ paging, options: { position: 'first' } });
  await loadMore();
  add('n');
  await quiet();
  expect(now(feed)).toBe(shown);
});

test("the cursor is the server's last row, though that is being removed", async () => {
  const { feed, more, remove, answer } = await pagedScene();
  remove(2);
  more();
  await answer('GET /tasks?after=2');
  expect(story(feed)).toEqual(['a b', 'a', 'a | c']);
});

test('a draft never becomes the cursor, nor makes a short page look full', async () => {
  const { api, showCached, add, quiet } = await taskScene();
  const query = apiInfiniteQuery((after) => api.tasks.get.$query({ query: { after } }), {
    initialPageParam: 0,
    getNextPageParam: (last) => (last.length === 2 ? last.at(-1).id : undefined),
  });
  const feed = showCached(query, { pages: [[task(1, 'a')]], pageParams: [0] });
  add('n');
  await quiet();
  expect([now(feed), feed.observer.getCurrentResult().hasNextPage]).toEqual(['a n?', false]);
});

test('a next page that loads during writes takes none of them into the data beneath', async () => {
  const { feed, more, bump, edit, answer, refuse } = await pagedScene();
  bump(1);
  edit(3, { title: 'x' });
  more();
  await answer('GET /tasks?after=2');
  await refuse('POST /tasks/1/bump');
  await refuse('PATCH /tasks/3');
  expect(story(feed)).toEqual(['a b', 'a+1 b', 'a+1 b | x', 'a b | x', 'a b | c']);
});

test('a next page that was read before a write does not undo it', async () => {
  const { feed, more, edit, bump, apply, answer } = await pagedScene();
  more();
  await apply('GET /tasks?after=2');
  edit(3, { title: 'x' }, ALONE);
  bump(1, ALONE);
  await answer('PATCH /tasks/3');
  await answer('POST /tasks/1/bump');
  await answer('GET /tasks?after=2');
  expect(story(feed)).toEqual(['a b', 'a+1 b', 'a+1 b | x']);
});

test('all pages equal the server when the writes have settled', async () => {
  const { feed, loadMore, add, remove, drain } = await pagedScene();
  await loadMore();
  add('n');
  remove(1);
  await drain();
  expect(story(feed)).toEqual(['a b', 'a b | c', 'b | c n?', 'b | c n', 'b c | n']);
});
