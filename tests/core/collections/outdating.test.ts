import { collection } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { ALONE, emptyScene, now, story, taskScene } from './scenes';

const LISTS = ['/favourites', '/projects/1', '/tasks', '/tasks/search', '/tasks?done=true'];
const UNDER_LIST = ['/tasks/1', '/tasks/1/comments', '/tasks/2', '/tasks/2/comments'];

/** Every kind of view, mounted. `reads` gives the URLs that have been read since, sorted. */
async function fullScene() {
  const scene = await taskScene();
  const { api, list, own, commentsOf, requests } = scene;
  const queries = [list(), list({ done: true }), own(1), own(2), own('search'), commentsOf(1), commentsOf(2)];
  const views = [...queries, api.favourites.get.$query(), api.projects(1).get.$query()].map(scene.watch);
  await scene.drain();
  const urls = requests.splice(0).map(({ url }) => url);
  const reads = async () => (
    await scene.drain(),
    requests.flatMap(({ method, url }) => (method === 'GET' ? url : [])).sort()
  );
  return { ...scene, views, urls, reads };
}

describe('what is refetched, once each', () => {
  test.each([
    ['an edit', ({ edit }) => edit(1, { title: 'x' }), ['/tasks/1', '/tasks/1/comments']],
    ['a declared action', ({ finish }) => finish(1), ['/tasks/1']],
    ['an undeclared action', ({ api, write }) => write(api.tasks(1).watch.post.$mutation()), ['/tasks/1']],
    ["a child's create", ({ comment }) => comment(1, 'hi'), ['/tasks/1', '/tasks/1/comments']],
    ['a removal', ({ remove }) => remove(1), []],
    ['an undeclared POST', ({ api, write }) => write(api.tasks('finish-all').post.$mutation()), UNDER_LIST],
    ['a write to a segment that is no id', ({ remove }) => remove('completed'), UNDER_LIST],
  ])('after %s', async (_, start, besidesLists) => {
    const scene = await fullScene();
    start(scene);
    expect(await scene.reads()).toEqual([...LISTS, ...besidesLists].sort());
  });

  test('after a write elsewhere', async () => {
    const { api, write, reads } = await fullScene();
    write(api.users(1).patch.$mutation({ data: {} }));
    expect(await reads()).toEqual([]);
  });

  test('after a run of edits to one record, for the entries that show it', async () => {
    const { edit, reads } = await fullScene();
    for (const title of ['x', 'y', 'z']) edit(1, { title });
    expect((await reads()).filter((url) => url === '/tasks' || url === '/tasks/1')).toEqual(['/tasks', '/tasks/1']);
  });
});

test('when all has settled, every view equals the server, which has done more than was guessed', async () => {
  const { api, db, views, write, edit, add, bump, apply, cut, refuse, drain } = await fullScene();
  edit(1, { title: 'x' });
  bump(2);
  add('n');
  write(api.tasks('finish-all').post.$mutation());
  db.tasks.reverse();
  await apply('POST /tasks/2/bump');
  await cut('POST /tasks/2/bump');
  await refuse('PATCH /tasks/1');
  await drain();
  const fresh = Promise.all(views.map(({ observer }) => observer.options.queryFn()));
  await drain();
  expect(views.map((view) => view.read())).toEqual(await fresh);
});

test('an outdated entry that nothing shows goes stale, unfetched', async () => {
  const { api, show, edit, drain, isStale, sent } = await taskScene();
  const liked = api.favourites.get.$query();
  (await show(liked)).stop();
  edit(2, { title: 'x' });
  await drain();
  expect([isStale(liked), await sent()]).toEqual([true, ['GET /favourites', 'PATCH /tasks/2']]);
});

test('awaitRefetch waits for the views that the collection adds', async () => {
  const { api, show, edit, answer } = await taskScene();
  await show(api.favourites.get.$query());
  const { status } = edit(2, { title: 'x' }, { awaitRefetch: true });
  await answer('PATCH /tasks/2');
  expect(status()).toBe('pending');
  await answer('GET /favourites');
  expect(status()).toBe('success');
});

describe('what was removed', () => {
  test('keeps its last data in its own entry, stale but not refetched', async () => {
    const { show, own, commentsOf, edit, remove, drain, isStale, sent } = await taskScene();
    const [first] = [await show(own(1)), await show(commentsOf(1))];
    edit(1, { title: 'x' });
    remove(1);
    await drain();
    expect(story(first)).toEqual(['a', 'x']);
    expect([isStale(own(1)), isStale(commentsOf(1))]).toEqual([true, true]);
    expect((await sent()).slice(2)).toEqual(['PATCH /tasks/1', 'DELETE /tasks/1']);
  });

  test('is not refetched by a later write to the list either', async () => {
    const { api, show, own, write, add, remove, drain, sent } = await taskScene();
    await show(own(1));
    remove(1);
    await drain();
    add('n');
    write(api.tasks('finish-all').post.$mutation());
    await drain();
    expect((await sent()).filter((name) => name === 'GET /tasks/1')).toHaveLength(1);
  });

  test('shows no 404 from a refetch that was under way', async () => {
    const { show, own, refetch, remove, answer, drain } = await taskScene();
    const first = await show(own(1));
    refetch(first);
    remove(1);
    await answer('DELETE /tasks/1');
    await drain();
    expect([now(first), first.observer.getCurrentResult().error]).toEqual(['a', null]);
  });

  test('is refetched if the removal fails', async () => {
    const { show, own, remove, refuse, waiting } = await taskScene();
    await show(own(1));
    remove(1);
    await refuse('DELETE /tasks/1');
    expect(await waiting()).toEqual(['GET /tasks/1']);
  });
});

describe('with autoInvalidate: false', () => {
  test('writes that succeed cause no request but their own', async () => {
    const { views, add, edit, bump, remove, comment, reads } = await fullScene();
    add('n', ALONE);
    edit(1, { title: 'x' }, ALONE);
    bump(1, ALONE);
    comment(1, 'hi', ALONE);
    remove(2, ALONE);
    expect(await reads()).toEqual([]);
    expect(now(views[0])).toBe('x+1 c n');
  });

  test('invalidates still counts', async () => {
    const { api, edit, reads } = await fullScene();
    edit(1, { title: 'x' }, { ...ALONE, invalidates: [api.tasks.$get('search')] });
    expect(await reads()).toEqual(['/tasks/search']);
  });

  test('a write that may have arrived though it failed has its entries read again', async () => {
    const { views, edit, apply, cut, drain } = await fullScene();
    edit(1, { title: 'x' }, ALONE);
    await apply('PATCH /tasks/1');
    await cut('PATCH /tasks/1');
    await drain();
    expect(now(views[0])).toBe('x b c');
  });
});

test("a child's write outdates nothing under other parents, though its own parent is not cached", async () => {
  const { show, commentsOf, comment, drain, sent } = await taskScene();
  await show(commentsOf(1));
  await show(commentsOf(2));
  comment(1, 'hi');
  await drain();
  expect((await sent()).slice(2)).toEqual(['POST /tasks/1/comments', 'GET /tasks/1/comments']);
});

describe('under a list that has a parent', () => {
  test('a word where the parent would stand is no parent', async () => {
    const { api, client, showCached, write } = await emptyScene();
    collection(client, (project) => api.projects(project).tasks.get)
      .shownIn(api.projects.overview.get)
      .changedBy((id) => api.projects.tasks(id).patch);
    const queries = [api.projects(1).tasks.get.$query(), api.projects.overview.get.$query()];
    const views = queries.map((query) => showCached(query, [{ id: 5, title: 'a' }]));
    write(
      api
        .projects(1)
        .tasks(5)
        .patch.$mutation({ data: { title: 'b' } }),
    );
    expect(views.map(now)).toEqual(['b', 'b']);
    write(api.projects.tasks(5).patch.$mutation({ data: { title: 'c' } }));
    expect(views.map(now)).toEqual(['c', 'c']);
  });

  test('a constant parent is one', async () => {
    const { api, client, showCached, write } = await emptyScene();
    collection(client, (org) => api.orgs(org).members.get).changedBy(
      (id) => api.orgs('acme').members(id).ban.post,
      () => null,
    );
    const views = ['acme', 'other'].map((org) =>
      showCached(api.orgs(org).members.get.$query(), [{ id: 2, title: org }]),
    );
    write(api.orgs('acme').members(2).ban.post.$mutation());
    expect(views.map(now)).toEqual(['', 'other']);
  });

  test('a `shownIn` entry of another parent is read again', async () => {
    const { api, client, showCached, write, answer, waiting } = await emptyScene();
    collection(client, (user) => api.users(user).posts.get).shownIn((user) => api.users(user).likes.get);
    showCached(api.users(2).likes.get.$query(), [{ id: 5, title: 'a' }]);
    write(
      api
        .users(1)
        .posts(5)
        .patch.$mutation({ data: { title: 'b' } }),
    );
    await answer('PATCH /users/1/posts/5');
    expect(await waiting()).toEqual(['GET /users/2/likes']);
  });
});
