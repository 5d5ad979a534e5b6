import { collection, openapi } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { ALONE, emptyScene, now, story, task, taskScene } from './scenes';

const rows = () => [task(1, 'a'), task(2, 'b')];

describe('a list alone', () => {
  test("makes its path plus an id a record's own: PATCH and PUT merge, and DELETE removes", async () => {
    const { api, client, showCached, list, own, edit, write, remove, quiet } = await emptyScene();
    collection(client, api.tasks.get);
    const [all, first] = [showCached(list(), rows()), showCached(own(1), task(1, 'a'))];
    edit(1, { title: 'x' });
    await quiet();
    write(api.tasks(1).put.$mutation({ data: { done: true } }));
    await quiet();
    remove(2);
    await quiet();
    expect(story(all)).toEqual(['a b', 'x b', 'x✓ b', 'x✓']);
    expect(story(first)).toEqual(['a', 'x', 'x✓']);
  });

  test('guesses nothing for a POST, or for a write further down', async () => {
    const { api, client, showCached, list, add, finish, write, quiet } = await emptyScene();
    collection(client, api.tasks.get);
    const all = showCached(list(), rows());
    add('n');
    finish(1);
    write(api.tasks(1).owner.patch.$mutation({ data: { title: 'x' } }));
    write(api.tasks(1).owner.delete.$mutation());
    await quiet();
    expect(all.notifications).toBe(0);
  });

  test('takes the id from the field that is named, as text or as a number', async () => {
    const { api, client, showCached, list, edit, quiet } = await emptyScene();
    collection(client, api.tasks.get, { id: 'number' });
    const all = showCached(list(), [task(6, 'a', { number: 5 }), task(5, 'b', { number: '6' })]);
    edit('5', { title: 'x' });
    edit(6, { title: 'y' });
    await quiet();
    expect(story(all)).toEqual(['a b', 'x y']);
  });
});

describe('a declaration', () => {
  test('returns the same collection, and calls an endpoint function once', async () => {
    const { api, client, showCached, list, finish } = await emptyScene();
    const endpoint = vi.fn((id) => api.tasks(id).finish.post);
    const tasks = collection(client, api.tasks.get);
    expect(tasks.changedBy(endpoint)).toBe(tasks);
    expect(tasks.shownIn(api.favourites.get)).toBe(tasks);
    expect(tasks.createdBy(api.tasks.post, (data, id) => ({ id }))).toBe(tasks);
    showCached(list(), rows());
    finish(1);
    expect(endpoint).toHaveBeenCalledTimes(1);
  });

  test('counts once it has run, also for entries that are cached and writes that are pending', async () => {
    const { api, client, showCached, list, edit, quiet } = await emptyScene();
    const [all, liked] = [showCached(list(), rows()), showCached(api.favourites.get.$query(), rows())];
    const tasks = collection(client, api.tasks.get);
    edit(1, { title: 'x' });
    await quiet();
    expect([now(all), now(liked)]).toEqual(['x b', 'a b']);
    tasks.shownIn(api.favourites.get);
    await quiet();
    expect(story(liked)).toEqual(['a b', 'x b']);
  });

  test("of a list's path again replaces the earlier collection, and keeps what is pending", async () => {
    const { api, client, show, list, bump, finish, edit, refuse, quiet } = await taskScene();
    const all = await show(list());
    edit(3, { title: 'x' }, ALONE);
    await quiet();
    collection(client, api.tasks.get).changedBy(
      (id) => api.tasks(id).bump.post,
      (row) => ({ ...row, count: row.count + 5 }),
    );
    bump(1);
    finish(2);
    await refuse('PATCH /tasks/3');
    expect(story(all)).toEqual(['a b c', 'a b x', 'a+5 b x', 'a+5 b c']);
  });

  test('hands the slugs to draft and change as the write gave them, in the order of the function', async () => {
    const { api, client, showCached, write, quiet } = await emptyScene();
    const draft = vi.fn((data, id) => ({ id, ...data }));
    const change = vi.fn((row) => row);
    collection(client, (org) => api.orgs(org).members.get)
      .createdBy((team, org) => api.orgs(org).teams(team).invite.post, draft)
      .changedBy((role, org, id) => api.orgs(org).members(id).roles(role).put, change);
    showCached(api.orgs(1).members.get.$query(), rows());
    write(
      api
        .orgs(1)
        .teams('red')
        .invite.post.$mutation({ data: { title: 'n' } }),
    );
    write(
      api
        .orgs(1)
        .members(2)
        .roles('admin')
        .put.$mutation({ data: { days: 3 } }),
    );
    await quiet();
    expect(draft).toHaveBeenLastCalledWith({ title: 'n' }, expect.any(Number), 'red', 1);
    expect(change).toHaveBeenLastCalledWith(task(2, 'b'), { days: 3 }, 'admin', 1, 2);
  });
});

describe('changedBy', () => {
  test('overrides a default, and null removes', async () => {
    const { api, client, showCached, list, write, remove, quiet } = await emptyScene();
    collection(client, api.tasks.get)
      .changedBy(
        (id) => api.tasks(id).delete,
        (row) => ({ ...row, title: 'binned' }),
      )
      .changedBy(
        (id) => api.tasks(id).archive.post,
        () => null,
      );
    const all = showCached(list(), rows());
    remove(1);
    write(api.tasks(2).archive.post.$mutation());
    await quiet();
    expect(story(all)).toEqual(['a b', 'binned']);
  });

  test("without a function merges or removes, and away from the list's path the last slug is the id", async () => {
    const { api, client, showCached, list, write, quiet } = await emptyScene();
    collection(client, api.tasks.get)
      .changedBy((board, id) => api.boards(board).cards(id).post)
      .changedBy((board, id) => api.boards(board).cards(id).delete);
    const all = showCached(list(), rows());
    write(
      api
        .boards(2)
        .cards(1)
        .post.$mutation({ data: { title: 'x' } }),
    );
    write(api.boards(1).cards(2).delete.$mutation());
    await quiet();
    expect(story(all)).toEqual(['a b', 'x']);
  });
});

describe('identity', () => {
  test("task 1 is neither user 1 nor another prefix's task 1", async () => {
    const { api, client, url, fetch, showCached, list, edit, quiet } = await emptyScene();
    const archive = openapi(url, { fetch, prefix: ['archive'] });
    for (const endpoint of [api.tasks.get, api.users.get, archive.tasks.get]) collection(client, endpoint);
    const others = [api.users.get, api.users(1).get, archive.tasks.get].map((method, index) =>
      showCached(method.$query(), index === 1 ? task(1, 'a') : rows()),
    );
    const all = showCached(list(), [task(1, 'a'), task(2, 'b', { author: { id: 1, title: 'Dr' } })]);
    edit(1, { title: 'x' });
    await quiet();
    expect(all.read()).toEqual([task(1, 'x'), task(2, 'b', { author: { id: 1, title: 'Dr' } })]);
    expect(others.map((view) => view.notifications)).toEqual([0, 0, 0]);
  });

  test('records under different parents are different, and their writes run in parallel', async () => {
    const { api, client, showCached, write, waiting } = await emptyScene();
    const members = collection(client, (org) => api.orgs(org).members.get);
    const views = [1, 2].map((org) => showCached(api.orgs(org).members.get.$query(), rows()));
    write(
      api
        .orgs(1)
        .members(2)
        .patch.$mutation({ data: { title: 'x' } }),
    );
    write(
      api
        .orgs(2)
        .members(2)
        .patch.$mutation({ data: { done: true } }),
    );
    expect(await waiting()).toHaveLength(2);
    expect(views.map((view) => story(view))).toEqual([
      ['a b', 'a x'],
      ['a b', 'a b✓'],
    ]);
    expect([members.find(2, 1).title, members.find(2, 2).title]).toEqual(['x', 'b']);
    expect(members.keyOf(task(2, 'b'), 1)).not.toBe(members.keyOf(task(2, 'b'), 2));
  });
});

describe('a wrong declaration is a TypeError that says what to change', () => {
  const OWN_PARAMETER = /^\w+\(\): .*Take each slug as a parameter of its own and put it into the path unchanged/;

  test.each([
    ['no QueryClient', ({ api }) => collection({}, api.tasks.get), /QueryClient as its first/],
    ['the list in place of the QueryClient', ({ api }) => collection(api.tasks.get), /QueryClient as its first/],
    ['a node', ({ api, client }) => collection(client, api.tasks), /as in api\.tasks\.get/],
    ['a descriptor', ({ api, client }) => collection(client, api.tasks.get.$query()), /as in api\.tasks\.get/],
    ['a function to a node', ({ api, client }) => collection(client, (id) => api.tasks(id)), /\(id\)\.comments\.get/],
    ['a write as the list', ({ api, client }) => collection(client, api.tasks.patch), /PATCH \/tasks.*GET or POST/],
    ['id', ({ api, client }) => collection(client, api.tasks.get, { id: (row) => row.id }), /"id".*name of a field/],
    ['rows', ({ api, client }) => collection(client, api.tasks.get, { rows: 'items' }), /"rows".*function/],
    ['matches', ({ api, client }) => collection(client, api.tasks.get, { matches: true }), /"matches".*function/],
    ['position', ({ api, client }) => collection(client, api.tasks.get, { position: 0 }), /'first', 'last'/],
    ['a write as a view', ({ api, tasks }) => tasks.shownIn(api.tasks.put), /shownIn\(PUT \/tasks\).*GET or POST/],
    ['a reader', ({ api, tasks }) => tasks.shownIn(api.me.get, 'tasks'), /"read".*function/],
    ['a read as a create', ({ api, tasks }) => tasks.createdBy(api.tasks.get, () => ({})), /pass a POST/],
    ['no draft', ({ api, tasks }) => tasks.createdBy(api.tasks.post), /makes the draft/],
    ['a node as a create', ({ api, tasks }) => tasks.createdBy(api.tasks, () => ({})), /as in api\.tasks\.post,/],
    ['a node as a change', ({ api, tasks }) => tasks.changedBy(api.tasks), /takes a function.*finish\.post\.$/],
    ['a destructured slug', ({ api, tasks }) => tasks.changedBy(({ id }) => api.tasks(id).patch), OWN_PARAMETER],
    ['a field of a slug', ({ api, tasks }) => tasks.shownIn((row) => api.tasks(`${row.id}`).get), OWN_PARAMETER],
    ['a slug that is added to', ({ api, tasks }) => tasks.changedBy((id) => api.tasks(id + 1).patch), OWN_PARAMETER],
    [
      'one computed slug of two',
      ({ api, tasks }) => tasks.changedBy((org, id) => api.orgs(org * 2).tasks(id).patch),
      OWN_PARAMETER,
    ],
    ['a change with no id', ({ api, tasks }) => tasks.changedBy(api.tasks.post), /must hold the record's id/],
    ['a change with a fixed id', ({ api, tasks }) => tasks.changedBy(api.tasks(5).patch), /must hold the record's id/],
    [
      "only a parent's id",
      ({ api, comments }) => comments.changedBy((id) => api.tasks(id).comments.put),
      /record's id/,
    ],
  ])('%s', async (_, declare, message) => {
    const scene = await taskScene();
    expect(() => declare(scene)).toThrow(TypeError);
    expect(() => declare(scene)).toThrow(message);
    expect(await scene.sent()).toEqual([]);
  });

  test("what an endpoint's function throws is the cause", async () => {
    const { tasks } = await taskScene();
    const cause = new Error('Mine');
    const endpoint = () => {
      throw cause;
    };
    expect(() => tasks.changedBy(endpoint)).toThrow(expect.objectContaining({ name: 'TypeError', cause }));
  });

  test('a slug may be converted, or stand in a longer segment', async () => {
    const { api, client, showCached, list, write, quiet } = await emptyScene();
    collection(client, api.tasks.get).changedBy((org, id) => api.orgs(`v1-${org}`).cards(Number(id)).patch);
    const all = showCached(list(), rows());
    const card = api.orgs('v1-a').cards(2);
    write(card.patch.$mutation({ data: { title: 'x' } }));
    await quiet();
    expect(story(all)).toEqual(['a b', 'a x']);
  });
});

describe('a function that fails at the start fails the write, unsent and unseen', () => {
  const fault = new Error('Mine');
  const fail = () => {
    throw fault;
  };

  test.each([
    ['a draft that throws', (tasks, api) => tasks.createdBy(api.tasks(1).x.post, fail), /Mine/],
    ['a draft without an id', (tasks, api) => tasks.createdBy(api.tasks(1).x.post, () => ({})), /has "id"/],
    ['a change that throws', (tasks, api) => tasks.changedBy((id) => api.tasks(id).x.post, fail), /Mine/],
    [
      'a change that returns nothing',
      (tasks, api) =>
        tasks.changedBy(
          (id) => api.tasks(id).x.post,
          () => {},
        ),
      /or null/,
    ],
  ])('%s', async (_, declare, message) => {
    const { api, tasks, show, list, write, edit, written } = await taskScene();
    declare(tasks, api);
    const all = await show(list());
    expect((await write(api.tasks(1).x.post.$mutation()).done).message).toMatch(message);
    expect(all.notifications).toBe(0);
    edit(1, { title: 'x' });
    expect(await written()).toEqual(['PATCH /tasks/1']);
  });
});
