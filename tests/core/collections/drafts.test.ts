import { collection, papi } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { rejection } from '../../support/async';
import { ALONE, emptyScene, story, task, taskScene } from './scenes';

/** An empty list, and a create that has not answered. */
async function draftScene(options?) {
  const scene = await taskScene({ titles: [] });
  const all = await scene.show(scene.list());
  const create = scene.add('n', options);
  await scene.quiet();
  return { ...scene, all, create, id: all.read()[0].id };
}

test("a draft's id is a negative integer of about 50 bits, and another each time", async () => {
  const { all, add } = await draftScene();
  for (let count = 0; count < 20; count++) add('m');
  const ids = all.read().map(({ id }) => id);
  expect(new Set(ids).size).toBe(21);
  for (const id of ids) expect(Number.isSafeInteger(id) && id < -(2 ** 48)).toBe(true);
});

test('a draft can be edited and deleted at once, and those writes go with the real id', async () => {
  const { all, id, edit, bump, remove, quiet, waiting, drain, written } = await draftScene();
  edit(id, { title: 'm' });
  bump(id);
  await quiet();
  remove(id);
  expect(await waiting()).toEqual(['POST /tasks']);
  await drain();
  expect(await written()).toEqual(['POST /tasks', 'PATCH /tasks/100', 'POST /tasks/100/bump', 'DELETE /tasks/100']);
  expect(story(all)).toEqual(['', 'n?', 'm?+1', '']);
});

describe("a request that holds a draft's id", () => {
  const mentions = (id) => ({ query: { task: id, tasks: [1, id] }, data: { id, deep: [{ text: `${id}` }] } });
  const real = { name: 'POST /links/100?task=100&tasks=1&tasks=100', data: { id: 100, deep: [{ text: '100' }] } };

  describe.each([
    ['as a write', ({ write }, method, input) => write(method.$mutation(input))],
    ['as a query', ({ watch }, method, input) => watch(method.$query(input))],
    ['as a direct call', (_, method, input) => method(input).catch(() => {})],
  ])('%s', (_, start) => {
    test('waits for the create, and goes with the real id', async () => {
      const scene = await draftScene(ALONE);
      start(scene, scene.api.links(scene.id).post, mentions(scene.id));
      expect(await scene.waiting()).toEqual(['POST /tasks']);
      await scene.answer('POST /tasks');
      expect(scene.open()).toMatchObject([real]);
    });

    test('goes with the real id long after', async () => {
      const scene = await draftScene();
      await scene.drain();
      start(scene, scene.api.links(scene.id).post, mentions(scene.id));
      await scene.quiet();
      expect(scene.open()).toMatchObject([real]);
    });
  });

  test('within longer text, or in a header, goes at once as it is', async () => {
    const { api, id, write, quiet, open } = await draftScene();
    write(api.notes.post.$mutation({ data: { text: `see ${id}` }, headers: { 'x-task': `${id}` } }));
    await quiet();
    expect(open()[1]).toMatchObject({ data: { text: `see ${id}` }, headers: { 'x-task': `${id}` } });
  });

  test('is checked by its schema once it has the real id', async () => {
    const { client, url, fetch, showCached, write, reply, open } = await emptyScene();
    const api = papi(url)
      .path('tasks', (p) => p.get([{ id: 0 }]).post({ id: 0 }))
      .path('pins', (p) => p.post({}, (e) => e.bodyReq(z.object({ task: z.number().positive() }))))
      .build({ fetch });
    collection(client, api.tasks.get).createdBy(api.tasks.post, (_, id) => ({ id }));
    const all = showCached(api.tasks.get.$query(), []);
    write(api.tasks.post.$mutation(), ALONE);
    write((id) => api.pins.post.$mutation({ data: { task: id } }), {}, all.read()[0].id);
    await reply('POST /tasks', { id: 5 });
    expect(open()).toMatchObject([{ name: 'POST /pins', data: { task: 5 } }]);
  });

  test('can be aborted while it waits', async () => {
    const { api, id, drain, sent } = await draftScene(ALONE);
    const controller = new AbortController();
    const call = api.tasks(id).get({ signal: controller.signal });
    controller.abort();
    expect((await rejection(call)).name).toBe('AbortError');
    await drain();
    expect(await sent()).toEqual(['GET /tasks', 'POST /tasks']);
  });

  test('keeps waiting while the create is retried', async () => {
    const { all, id, edit, refuse, arrival, drain, written } = await draftScene({ retry: 1, retryDelay: 0 });
    edit(id, { title: 'm' });
    await refuse('POST /tasks', 503);
    await arrival('POST /tasks');
    await drain();
    expect(await written()).toEqual(['POST /tasks', 'POST /tasks', 'PATCH /tasks/100']);
    expect(story(all)).toEqual(['', 'n?', 'm?', 'm']);
  });
});

describe('the real id', () => {
  test.each([
    ["the answer's record, before Location", Number, { id: 7 }, '/tasks/8', 7],
    ['a wrapped record', Number, { data: { id: 7 } }, undefined, 7],
    ['Location, as a number', Number, undefined, 'https://example.test/tasks/8/?new=1', 8],
    ['Location, as text', String, undefined, '/tasks/8', '8'],
    ['Location, decoded', String, { ok: true }, '/tasks/a%20b', 'a b'],
    ['Location, among several records', Number, { task: { id: 8 }, by: { id: 7 } }, '/tasks/8', 8],
  ])('comes from %s', async (_, toId, body, location, real) => {
    const { api, client, showCached, list, add, edit, reply, waiting } = await emptyScene();
    collection(client, api.tasks.get).createdBy(api.tasks.post, (data, id) => ({ id: toId(id), ...data }));
    const all = showCached(list(), []);
    add('n', ALONE);
    edit(all.read()[0].id, { done: true });
    await reply('POST /tasks', body, location && { location });
    expect(all.read()).toEqual([{ id: real, title: 'n', done: true }]);
    expect(await waiting()).toEqual([`PATCH /tasks/${encodeURIComponent(real)}`]);
  });

  test('with neither, the create succeeds, what waited fails unsent, and the list is read again', async () => {
    const { all, create, id, edit, answer, drain, written } = await draftScene(ALONE);
    const { done } = edit(id, { title: 'm' });
    await answer('POST /tasks', { status: 204, body: undefined, headers: {} });
    expect((await done).message).toMatch(/not sent.*POST \/tasks.*neither the record nor a Location/);
    await drain();
    expect([create.status(), await written()]).toEqual(['success', ['POST /tasks']]);
    expect(story(all)).toEqual(['', 'n?', 'm?', 'n?', 'n']);
  });
});

test('if the create fails, all that waited or comes later fails unsent, and says why', async () => {
  const { api, all, create, id, edit, comment, refuse, drain, sent } = await draftScene();
  const errors = [edit(id, { title: 'm' }, { retry: 3 }).done, comment(id, 'hi').done, rejection(api.tasks(id).get())];
  await refuse('POST /tasks');
  errors.push(edit(id, { title: 'o' }).done, rejection(api.tasks(id).get()));
  for (const error of await Promise.all(errors)) {
    expect(error.message).toMatch(/was not sent.*POST \/tasks did not create it/);
    expect(error.cause).toBe(await create.done);
  }
  await drain();
  expect(await sent()).toEqual(['GET /tasks', 'POST /tasks', 'GET /tasks']);
  expect(story(all)).toEqual(['', 'n?', 'm?', '']);
});

test("a draft that names another gets that one's real id, shown and sent", async () => {
  const { api, all, id, write, answer, open } = await draftScene();
  write(api.tasks.post.$mutation({ data: { title: 'm', parentId: id } }));
  await answer('POST /tasks');
  expect([all.read()[1].parentId, open()[0].data.parentId]).toEqual([100, 100]);
});

describe('a draft with an id of its own', () => {
  async function namedScene() {
    const scene = await taskScene({ titles: [] });
    const all = await scene.show(scene.list());
    scene.write(scene.api.tasks.post.$mutation({ data: { id: 'uuid', title: 'n' } }));
    return { ...scene, all };
  }

  test('keeps it, and requests under it wait', async () => {
    const { all, own, watch, edit, comment, waiting, drain, written } = await namedScene();
    edit('uuid', { title: 'm' });
    comment('uuid', 'hi');
    const page = watch(own('uuid'));
    expect(await waiting()).toEqual(['POST /tasks']);
    await drain();
    expect((await written()).sort()).toEqual(['PATCH /tasks/uuid', 'POST /tasks', 'POST /tasks/uuid/comments']);
    expect([story(all), story(page)]).toEqual([['', 'n', 'm'], ['m']]);
  });

  test('shows once in data that has it, which need not wait', async () => {
    const { all, db, refetch, apply, answer } = await namedScene();
    await apply('POST /tasks');
    db.tasks.push(task(50, 'theirs'));
    refetch(all);
    await answer('GET /tasks');
    expect(story(all)).toEqual(['', 'n', 'n theirs']);
  });

  test('can be created again after a failure', async () => {
    const { api, all, write, edit, refuse, drain } = await namedScene();
    const { done } = edit('uuid', { title: 'm' });
    await refuse('POST /tasks');
    expect((await done).message).toMatch(/was not sent/);
    write(api.tasks.post.$mutation({ data: { id: 'uuid', title: 'again' } }));
    edit('uuid', { done: true });
    await drain();
    expect(story(all)).toEqual(['', 'n', 'm', '', 'again✓']);
  });
});

test("a draft's id in a FormData goes at once as it is", async () => {
  const { api, show, list, add, write, waiting } = await taskScene();
  const all = await show(list());
  add('n');
  const data = new FormData();
  data.set('task', all.read().at(-1).id);
  write(api.uploads.post.$mutation({ data }));
  expect((await waiting()).sort()).toEqual(['POST /tasks', 'POST /uploads']);
});

test("with trailing slashes, the real id is the last segment of the Location's path", async () => {
  const scene = await emptyScene({ clientOptions: { trailingSlash: true } });
  collection(scene.client, scene.api.tasks.get).createdBy(scene.api.tasks.post, (data, id) => ({ id, ...data }));
  const all = scene.showCached(scene.list(), []);
  scene.add('n', ALONE);
  scene.edit(all.read()[0].id, { title: 'o' }, ALONE);
  await scene.answer('POST /tasks/', { status: 201, headers: { location: '/tasks/9/' } });
  expect([await scene.waiting(), all.read()]).toEqual([['PATCH /tasks/9/'], [{ id: 9, title: 'o' }]]);
});

test("a create with an existing record's id makes no draft of it, and takes no edit of it along", async () => {
  const { api, client, showCached, write, refuse, waiting } = await emptyScene();
  const labels = collection(client, api.labels.get, { id: 'title' }).createdBy(api.labels.post, (data) => data);
  const all = showCached(api.labels.get.$query(), [{ title: 'bug' }]);
  write(api.labels.post.$mutation({ data: { title: 'bug' } }), ALONE);
  write(api.labels('bug').patch.$mutation({ data: { done: true } }), ALONE);
  expect(all.read().map(labels.isDraft)).toEqual([false]);
  await refuse('POST /labels', 409);
  expect(await waiting()).toContain('PATCH /labels/bug');
  expect(story(all)).toEqual(['bug', 'bug✓']);
});
