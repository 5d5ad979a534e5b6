import { collection } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { pagedTasks } from './app';
import { ALONE, emptyScene, now, story, task, taskScene } from './scenes';

const PUSHES = [
  ['created', task(50, 'theirs'), 'a b c theirs'],
  ['changed', { id: '1', count: 7 }, 'a+7 b c'],
  ['removed', { id: 1 }, 'b c'],
];

describe.each(PUSHES)('a push of a %s record', (kind, record, expected) => {
  test('shows at once with no request, and a second time changes nothing', async () => {
    const { tasks, show, list, sent } = await taskScene();
    const all = await show(list());
    tasks.receive(kind, record);
    const shown = all.read();
    tasks.receive(kind, record);
    expect(await sent()).toEqual(['GET /tasks']);
    expect([now(all), all.notifications]).toEqual([expected, 1]);
    expect(all.read()).toBe(shown);
  });

  test('is not undone by a refetch that began earlier', async () => {
    const { tasks, show, list, refetch, apply, answer, waiting } = await taskScene();
    const all = await show(list());
    refetch(all);
    await apply('GET /tasks');
    tasks.receive(kind, record);
    await answer('GET /tasks');
    expect([story(all), await waiting()]).toEqual([['a b c', expected], []]);
  });

  test('reaches a first load that began earlier', async () => {
    const { tasks, watch, list, apply, answer } = await taskScene();
    const all = watch(list());
    await apply('GET /tasks');
    tasks.receive(kind, record);
    await answer('GET /tasks');
    expect(story(all)).toEqual([expected]);
  });

  test('gives way to a read that began later', async () => {
    const { tasks, show, list, refetch, drain } = await taskScene();
    const all = await show(list());
    tasks.receive(kind, record);
    refetch(all);
    await drain();
    expect(now(all)).toBe('a b c');
  });
});

test('a push reaches every view, and moves its record between lists', async () => {
  const { api, tasks, show, list, own } = await taskScene();
  const views = [];
  for (const query of [
    list({ done: false }),
    list({ done: true }),
    own(1),
    api.projects(1).get.$query(),
    pagedTasks(api),
  ])
    views.push(await show(query));
  tasks.receive('changed', { id: 1, done: true });
  expect(views.map(now)).toEqual(['b c', 'a✓', 'a✓', 'a✓ b c', 'a✓ b']);
});

test('a push leaves the id in the type that the rows have', async () => {
  const { tasks, show, own } = await taskScene();
  const first = await show(own(1));
  tasks.receive('changed', { id: '1', title: 'x' });
  expect(first.read()).toEqual(task(1, 'x'));
});

test('some fields of an unknown record make no row', async () => {
  const { tasks, show, list } = await taskScene();
  const all = await show(list());
  tasks.receive('changed', { id: 50, title: 'theirs' });
  tasks.receive('removed', { id: 51 });
  expect(all.notifications).toBe(0);
});

test('a push goes under its parent', async () => {
  const { comments, show, commentsOf } = await taskScene();
  const threads = [await show(commentsOf(1)), await show(commentsOf(2))];
  comments.receive('created', { id: 5, text: 'hi' }, 1);
  comments.receive('removed', { id: 5 }, 2);
  expect(threads.map(now)).toEqual(['hi', '']);
  comments.receive('changed', { id: 5, text: 'ho' });
  expect(threads.map(now)).toEqual(['ho', '']);
});

test("a removed record's own entry keeps its data, stale and not refetched", async () => {
  const { tasks, show, own, isStale, sent } = await taskScene();
  const first = await show(own(1));
  tasks.receive('removed', { id: 1 });
  expect([await sent(), story(first), isStale(own(1)), tasks.find(1)]).toEqual([
    ['GET /tasks/1'],
    ['a'],
    true,
    undefined,
  ]);
});

describe('during a write', () => {
  test('a push shows beneath it, and is what a failure goes back to', async () => {
    const { tasks, show, own, edit, quiet, refuse } = await taskScene();
    const first = await show(own(1));
    edit(1, { title: 'x' });
    await quiet();
    tasks.receive('changed', { id: 1, title: 'theirs', done: true });
    await refuse('PATCH /tasks/1');
    expect(story(first)).toEqual(['a', 'x', 'x✓', 'theirs✓']);
  });

  test('the echo of a change does not show it twice', async () => {
    const { tasks, show, own, bump, apply, answer, waiting } = await taskScene();
    const first = await show(own(1));
    bump(1, ALONE);
    await apply('POST /tasks/1/bump');
    tasks.receive('changed', task(1, 'a', { count: 1 }));
    await answer('POST /tasks/1/bump');
    expect([story(first), await waiting()]).toEqual([['a', 'a+1'], []]);
  });

  test('the echo of a change that answers with no body does not either', async () => {
    const { tasks, show, own, bump, apply, answer, drain } = await taskScene();
    const first = await show(own(1));
    bump(1, ALONE);
    await apply('POST /tasks/1/bump');
    tasks.receive('changed', { id: 1, count: 1 });
    await answer('POST /tasks/1/bump', { status: 204, body: undefined });
    await drain();
    expect(story(first)).toEqual(['a', 'a+1']);
  });

  test("a push that the change's answer contradicts has the entry read again", async () => {
    const { tasks, db, show, own, bump, apply, answer, drain } = await taskScene();
    const first = await show(own(1));
    bump(1, ALONE);
    await apply('POST /tasks/1/bump');
    tasks.receive('changed', { id: 1, count: ++db.tasks[0].count });
    await answer('POST /tasks/1/bump');
    await drain();
    expect(story(first)).toEqual(['a', 'a+1', 'a+2']);
  });

  test('a push that waited for a change shows if that fails', async () => {
    const { tasks, show, own, bump, quiet, refuse } = await taskScene();
    const first = await show(own(1));
    bump(1);
    await quiet();
    tasks.receive('changed', { id: 1, count: 7 });
    await refuse('POST /tasks/1/bump');
    expect(story(first)).toEqual(['a', 'a+1', 'a+7']);
  });

  test("the echo of a create does not show it twice, and another user's waits only for that answer", async () => {
    const { tasks, show, list, add, apply, answer } = await taskScene({ titles: [] });
    const all = await show(list());
    add('n', ALONE);
    add('m', ALONE);
    await apply('POST /tasks');
    tasks.receive('created', task(100, 'n'));
    tasks.receive('created', task(50, 'theirs'));
    await answer('POST /tasks');
    expect(story(all)).toEqual(['', 'n? m?', 'n theirs m?']);
  });

  test('a late echo of a create undoes no later write', async () => {
    const { tasks, show, list, add, edit, remove, drain } = await taskScene({ titles: [] });
    const all = await show(list());
    add('n', ALONE);
    add('m', ALONE);
    edit(all.read()[0].id, { title: 'x' }, ALONE);
    remove(all.read()[1].id, ALONE);
    await drain();
    tasks.receive('created', task(100, 'n'));
    tasks.receive('created', task(101, 'm'));
    expect(now(all)).toBe('x');
  });

  test('a push about a known record does not wait for a create', async () => {
    const { tasks, show, list, add, quiet } = await taskScene();
    const all = await show(list());
    add('n');
    await quiet();
    tasks.receive('removed', { id: 1 });
    expect(now(all)).toBe('b c n?');
  });
});

test.each([
  ['an unknown kind', ({ tasks }) => tasks.receive('deleted', { id: 1 }), /one of created, changed, removed/],
  ['no id', ({ tasks }) => tasks.receive('changed', { title: 'x' }), /has "id"/],
  ['a bare id', ({ tasks }) => tasks.receive('removed', 1), /has "id"/],
  ['a new child without its parent', ({ comments }) => comments.receive('created', { id: 1 }), /slugs/],
])('a push with %s is a TypeError', async (_, push, message) => {
  const scene = await taskScene();
  expect(() => push(scene)).toThrow(TypeError);
  expect(() => push(scene)).toThrow(message);
});

test('a record that we have created and removed can be restored by a push', async () => {
  const { show, list, add, remove, tasks, answer } = await taskScene();
  const all = await show(list());
  add('n', ALONE);
  await answer('POST /tasks');
  remove(100, ALONE);
  tasks.receive('removed', { id: 100 });
  await answer('DELETE /tasks/100');
  tasks.receive('created', task(100, 'back'));
  expect(now(all)).toBe('a b c back');
});

test('the late answer to an edit does not bring back what a push has removed', async () => {
  const { show, own, edit, tasks, apply, answer, waiting } = await taskScene();
  await show(own(1));
  edit(1, { title: 'x' });
  await apply('PATCH /tasks/1');
  tasks.receive('removed', { id: 1 });
  await answer('PATCH /tasks/1');
  expect([tasks.find(1), await waiting()]).toEqual([undefined, []]);
});

test('a pushed removal also holds for a shallow route, until the record is back', async () => {
  const { api, client, showCached } = await emptyScene();
  const replies = collection(client, (post) => api.posts(post).replies.get)
    .changedBy((id) => api.replies(id).delete)
    .shownIn(
      (id) => api.replies(id).get,
      (reply) => reply,
    );
  showCached(api.replies(7).get.$query(), { id: 7 });
  replies.receive('removed', { id: 7 });
  expect(replies.find(7)).toBeUndefined();
  replies.receive('created', { id: 7 }, 1);
  expect(replies.find(7)).toEqual({ id: 7 });
});

test.each([
  ['a JSON Patch', ({ edit }) => edit(1, [{ op: 'replace', path: '/title', value: 'x' }], ALONE), 'PATCH /tasks/1'],
  ['a change that is not shown', ({ bump }) => bump(1, { ...ALONE, optimistic: false }), 'POST /tasks/1/bump'],
])('the answer to %s wins over a push, and the entry is read again', async (_, start, name) => {
  const scene = await taskScene();
  const all = await scene.show(scene.list());
  start(scene);
  await scene.apply(name);
  scene.tasks.receive('changed', task(1, 'a'));
  await scene.answer(name, { body: task(1, 'x') });
  expect([now(all), await scene.waiting()]).toEqual(['x b c', ['GET /tasks']]);
});
