import { apiInfiniteQuery, collection } from 'keyweave';
import { expect, test } from 'vitest';
import { ALONE, emptyScene, goOffline, line, now, story, taskScene } from './scenes';

async function parentScene(options?) {
  const scene = await taskScene({ titles: [] });
  const all = await scene.show(scene.list());
  scene.add('n', options);
  return { ...scene, all, id: all.read()[0].id };
}

test("a draft's child list is there at once, with no request", async () => {
  const { id, watch, commentsOf, comment, refetch, waiting } = await parentScene();
  const thread = watch({ ...commentsOf(id), staleTime: 0 });
  expect(thread.observer.getCurrentResult()).toMatchObject({ status: 'success', data: [] });
  comment(id, 'hi');
  refetch(thread);
  expect(await waiting()).toEqual(['POST /tasks']);
  expect(now(thread)).toBe('hi?');
});

test('it is there offline too', async () => {
  goOffline();
  const { showCached, list, add, watch, commentsOf, comment } = await taskScene();
  const all = showCached(list(), []);
  add('n');
  const { id } = all.read()[0];
  comment(id, 'hi');
  expect(now(watch(commentsOf(id)))).toBe('hi?');
});

test('it carries over to the real id with its pending writes, and never loads', async () => {
  const { id, watch, commentsOf, comment, api, write, answer, drain, written } = await parentScene();
  const thread = watch(commentsOf(id));
  comment(id, 'hi');
  write(
    api
      .tasks(id)
      .comments(thread.read()[0].id)
      .patch.$mutation({ data: { text: 'ho' } }),
  );
  await answer('POST /tasks');
  thread.observer.setOptions(commentsOf(100));
  expect(thread.observer.getCurrentResult().status).toBe('success');
  await drain();
  expect(story(thread)).toEqual(['ho?', 'ho']);
  expect(await written()).toEqual(['POST /tasks', 'POST /tasks/100/comments', 'PATCH /tasks/100/comments/101']);
});

test("a view that keeps the draft's id, as a route does, follows the record for good", async () => {
  const { id, db, watch, own, commentsOf, comment, edit, drain } = await parentScene();
  const [page, thread] = [watch(own(id)), watch(commentsOf(id))];
  await drain();
  edit(100, { title: 'm' });
  db.comments.push({ id: 50, taskId: 100, text: 'theirs' });
  comment(100, 'hi');
  await drain();
  expect(story(page)).toEqual(['n', 'm']);
  expect(story(thread).slice(-3)).toEqual(['hi?', 'hi', 'theirs hi']);
});

test('a list that carried over is read from the server, which may have added to it', async () => {
  const { id, db, watch, commentsOf, drain } = await parentScene();
  const thread = watch(commentsOf(id));
  db.comments.push({ id: 50, taskId: 100, text: 'welcome' });
  await drain();
  thread.observer.setOptions(commentsOf(100));
  await drain();
  expect(now(thread)).toBe('welcome');
});

test('its own entry waits for the create, and find serves as placeholderData', async () => {
  const { id, tasks, watch, own, waiting, drain } = await parentScene();
  const page = watch({ ...own(id), placeholderData: () => tasks.find(id) });
  expect(await waiting()).toEqual(['POST /tasks']);
  expect([now(page), page.observer.getCurrentResult().isPlaceholderData]).toEqual(['n?', true]);
  await drain();
  expect(story(page)).not.toContain('nothing');
  expect([now(page), page.observer.getCurrentResult().isPlaceholderData]).toEqual(['n', false]);
});

test('if the parent fails, its children go too', async () => {
  const { id, watch, commentsOf, comment, refuse, drain, sent } = await parentScene();
  const thread = watch(commentsOf(id));
  comment(id, 'hi');
  await refuse('POST /tasks');
  await drain();
  expect(story(thread)).toEqual(['hi?', '']);
  expect(await sent()).toEqual(['GET /tasks', 'POST /tasks', 'GET /tasks']);
});

test('empty is the body of such a list, plain, in full or as pages', async () => {
  const { api, client, showCached, list, watch, add, comment, waiting } = await emptyScene();
  collection(client, api.tasks.get).createdBy(api.tasks.post, (data, id) => ({ id, ...data }));
  collection(client, (id) => api.tasks(id).comments.get, { empty: { items: [], next: null } }).createdBy(
    (id) => api.tasks(id).comments.post,
    (data, id) => ({ id, ...data }),
  );
  const all = showCached(list(), []);
  add('n', ALONE);
  const [{ id }] = all.read();
  const { get } = api.tasks(id).comments;
  const paging = { initialPageParam: undefined, getNextPageParam: (last) => last.next };
  const views = [
    get.$query(),
    get.$query({ parse: 'full' }),
    apiInfiniteQuery((from) => get.$query({ query: { from } }), paging),
  ].map(watch);
  expect(views[0].read()).toEqual({ items: [], next: null });
  comment(id, 'hi');
  expect(await waiting()).toEqual(['POST /tasks']);
  expect(views.map((view) => line(view.read()))).toEqual(['hi?', 'hi?', 'hi?']);
});

test('if the parent is removed before it has its id, no view under it shows a 404', async () => {
  const { show, watch, list, own, commentsOf, add, comment, remove, drain, written } = await taskScene();
  const all = await show(list());
  add('n');
  const { id } = all.read().at(-1);
  const views = [watch(own(id)), watch(commentsOf(id))];
  comment(id, 'note');
  remove(id);
  await drain();
  expect(await written()).toEqual(['POST /tasks', 'POST /tasks/100/comments', 'DELETE /tasks/100']);
  expect([now(all), ...views.map(({ observer }) => observer.getCurrentResult().error)]).toEqual(['a b c', null, null]);
});
