import { collection } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { ALONE, emptyScene, story, task, taskScene } from './scenes';

describe("the answer's record replaces the guess everywhere", () => {
  test.each([
    ['bare', (record) => record, {}],
    ['wrapped', (record) => ({ data: { task: record }, by: { id: 7 } }), {}],
    ["read with parse: 'full'", (record) => record, { parse: 'full' }],
  ])('%s', async (_, wrap, input) => {
    const { api, show, list, own, write, answer } = await taskScene();
    const views = [await show(list()), await show(own(1)), await show(api.projects(1).get.$query())];
    write(api.tasks(1).patch.$mutation({ data: { title: 'x' }, ...input }), ALONE);
    await answer('PATCH /tasks/1', { body: wrap(task(1, 'X')) });
    expect(views.map((view) => story(view))).toEqual([
      ['a b c', 'x b c', 'X b c'],
      ['a', 'x', 'X'],
      ['a b c', 'x b c', 'X b c'],
    ]);
  });

  test('beneath the later writes', async () => {
    const { show, own, edit, bump, answer } = await taskScene();
    const first = await show(own(1));
    edit(1, { title: 'x' });
    bump(1);
    await answer('PATCH /tasks/1', { body: task(1, 'X', { count: 5 }) });
    expect(story(first)).toEqual(['a', 'x+1', 'X+6']);
  });

  test('also in which lists it stands', async () => {
    const { show, list, edit, answer } = await taskScene();
    const [open, done] = [await show(list({ done: false })), await show(list({ done: true }))];
    edit(1, { title: 'x' }, ALONE);
    await answer('PATCH /tasks/1', { body: task(1, 'x', { done: true }) });
    expect([story(open), story(done)]).toEqual([
      ['a b c', 'x b c', 'b c'],
      ['', 'x✓'],
    ]);
  });

  test('field by field, each one whole', async () => {
    const { api, client, showCached, own, edit, reply } = await emptyScene();
    collection(client, api.tasks.get);
    const first = showCached(own(1), { id: 1, notes: 'long', at: { x: 1, y: 1 } });
    edit(1, { at: { x: 2 } }, ALONE);
    await reply('PATCH /tasks/1', { id: 1, at: { x: 3 } });
    expect(first.read()).toEqual({ id: 1, notes: 'long', at: { x: 3 } });
  });

  test('also where the server has refused to move it', async () => {
    const { show, list, finish, answer } = await taskScene();
    const [open, done] = [await show(list({ done: false })), await show(list({ done: true }))];
    finish(2, ALONE);
    await answer('POST /tasks/2/finish', { body: task(2, 'b') });
    expect([story(open), story(done)]).toEqual([
      ['a b c', 'a c', 'a b c'],
      ['', 'b✓', ''],
    ]);
  });
});

test.each([
  ['no body', { status: 204, body: undefined }],
  ['another record', { body: task(2, 'other') }],
  ['a list', { body: [task(1, 'other')] }],
  ['a receipt', { body: { ok: true, title: 'Saved' } }],
])('after an answer with %s, the guess stays', async (_, changes) => {
  const { show, list, edit, answer } = await taskScene();
  const all = await show(list());
  edit(1, { title: 'x' }, ALONE);
  await answer('PATCH /tasks/1', changes);
  expect(story(all)).toEqual(['a b c', 'x b c']);
});

test('the mutation gets the answer as the server gave it', async () => {
  const { show, list, add, drain } = await taskScene();
  await show(list());
  const { done } = add('n');
  await drain();
  expect(await done).toEqual(task(100, 'n'));
});

describe('fields received while the request was under way', () => {
  test('stay, unless the write changed them', async () => {
    const { tasks, show, own, edit, apply, answer } = await taskScene();
    const first = await show(own(1));
    edit(1, { title: 'x' }, ALONE);
    await apply('PATCH /tasks/1');
    tasks.receive('changed', { id: 1, title: 'theirs', count: 7 });
    await answer('PATCH /tasks/1');
    expect(story(first)).toEqual(['a', 'x', 'x+7']);
  });

  test('stay under a change too', async () => {
    const { tasks, show, own, bump, apply, answer } = await taskScene();
    const first = await show(own(1));
    bump(1, ALONE);
    await apply('POST /tasks/1/bump');
    tasks.receive('changed', { id: 1, title: 'theirs' });
    await answer('POST /tasks/1/bump');
    expect(story(first)).toEqual(['a', 'a+1', 'theirs+1']);
  });

  test('stay after a create', async () => {
    const { tasks, show, list, add, apply, answer } = await taskScene({ titles: [] });
    const all = await show(list());
    add('n', ALONE);
    await apply('POST /tasks');
    tasks.receive('changed', { id: 100, count: 7 });
    await answer('POST /tasks');
    expect(story(all)).toEqual(['', 'n?', 'n+7']);
  });

  test('but those from before it was sent give way to the answer', async () => {
    const { tasks, show, own, edit, answer } = await taskScene();
    const first = await show(own(1));
    edit(1, { title: 'x' }, ALONE);
    edit(1, { title: 'y' }, ALONE);
    await answer('PATCH /tasks/1', { body: task(1, 'x') });
    tasks.receive('changed', { id: 1, done: true });
    await answer('PATCH /tasks/1', { body: task(1, 'y') });
    edit(1, { title: 'z' }, ALONE);
    await answer('PATCH /tasks/1', { body: task(1, 'z') });
    expect(story(first)).toEqual(['a', 'y', 'y✓', 'z✓', 'z']);
  });
});

test('a record that was removed while its edit was under way does not come back with the answer', async () => {
  const { tasks, show, list, finish, apply, answer } = await taskScene();
  const [all, done] = [await show(list()), await show(list({ done: true }))];
  finish(1, ALONE);
  await apply('POST /tasks/1/finish');
  tasks.receive('removed', { id: 1 });
  await answer('POST /tasks/1/finish');
  expect([story(all), story(done)]).toEqual([
    ['a b c', 'a✓ b c', 'b c'],
    ['', 'a✓', ''],
  ]);
});

test('an edit that changes the id itself shows the record once throughout', async () => {
  const { api, client, showCached, write, reply } = await emptyScene();
  collection(client, api.labels.get, { id: 'name' });
  const labels = showCached(api.labels.get.$query(), [{ name: 'bug' }]);
  write(api.labels('bug').patch.$mutation({ data: { name: 'fault' } }));
  await reply('PATCH /labels/bug', { name: 'fault' });
  await reply('GET /labels', [{ name: 'fault' }]);
  expect(story(labels, (rows) => rows.map(({ name }) => name).join())).toEqual(['bug', 'fault']);
});

describe('another object in the answer to a create is not taken for its record', () => {
  test('where a Location names the id', async () => {
    const { show, list, add, remove, answer, waiting } = await taskScene();
    const all = await show(list());
    add('n', ALONE);
    remove(all.read().at(-1).id);
    await answer('POST /tasks', { body: { ok: true, createdBy: { id: 2 } } });
    expect(await waiting()).toEqual(['DELETE /tasks/100']);
  });

  test("where the id is the user's own", async () => {
    const { api, client, showCached, list, write, reply } = await emptyScene();
    collection(client, api.tasks.get).createdBy(api.tasks.post, (data) => data);
    const all = showCached(list(), []);
    write(api.tasks.post.$mutation({ data: { id: 'mine' } }), ALONE);
    await reply('POST /tasks', { job: { id: 'j1' } });
    expect(all.read()).toEqual([{ id: 'mine' }]);
  });
});

test.each([
  ['beside an id of our own', () => 'mine', '/tasks/a1'],
  ['with an extension', String, '/tasks/a1.json'],
])('a wrapped record counts if Location names it %s', async (_, idOf, location) => {
  const { api, client, showCached, list, add, reply } = await emptyScene();
  collection(client, api.tasks.get).createdBy(api.tasks.post, (data, id) => ({ id: idOf(id), ...data }));
  const all = showCached(list(), []);
  add('n', ALONE);
  await reply('POST /tasks', { task: { id: 'a1', title: 'N' } }, { location });
  expect(all.read()).toEqual([{ id: 'a1', title: 'N' }]);
});
