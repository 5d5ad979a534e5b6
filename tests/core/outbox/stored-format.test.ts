import { expect, test } from 'vitest';
import { createScene } from './scene';
import { declareTasks } from './simulation/app';
import stored from './stored-writes.json';

// Users have writes like these on their devices. If a test here fails, theirs are lost: mend the code, never the fixture.

const STORED_AT = Date.UTC(2030, 0, 1, 0, 0, 15);

function declare(page) {
  declareTasks(page);
  const { collection, openapi } = page.library;
  const shop = openapi('/shop', { prefix: ['shop', 2] });
  collection(page.client, shop.tags.get).createdBy(shop.tags.post, (data) => data);
}

/** Makes the database as the first release did, with no code of the outbox. */
async function sceneWith(stores) {
  const scene = createScene();
  scene.browser.scheduler.now = STORED_AT;
  scene.db.tasks.push({ id: scene.db.nextId++, title: 'created' });
  const opening = scene.browser.storage.factory.open(stored.database, 1);
  opening.onupgradeneeded = () => {
    for (const [name, rows] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(name, { autoIncrement: name === 'writes' });
      for (const { key, value } of rows) store.put(value, key);
    }
  };
  opening.onsuccess = () => opening.result.close();
  await scene.pass();
  return scene;
}

test('stored writes are listed and shown', async () => {
  const { open, browser, pass } = await sceneWith(stored.stores);
  const page = await open({ declare: () => {} });
  browser.setOnline(false);
  declare(page);
  await pass();

  expect(page.writes()).toMatchObject([
    { method: 'POST', path: '/tasks/3/bump', status: 'unsure', createdAt: Date.UTC(2030, 0), error: { status: 502 } },
    { status: 'failed', data: { title: '' }, error: { name: 'HttpError', status: 422, body: { title: 'is empty' } } },
    { status: 'failed', data: { text: 'under a refused task' } },
    ...Array(8).fill({ status: 'waiting', stored: true }),
    { status: 'unsure', data: { text: 'sent while storage was full' } },
  ]);
  expect(page.list()).toMatchObject([
    { id: 1, title: 'é "A"' },
    { id: 3, count: 1 },
    { id: 100 },
    { id: -790467480387584, title: 'draft', done: true },
  ]);
});

test('stored writes are sent as they were made, under their keys', async () => {
  const { open, pass, requests, sent, db } = await sceneWith(stored.stores);
  const page = await open({ declare });
  const requestTo = (path) => requests.find((request) => request.path === path);
  await pass(60_000);
  expect(sent().sort()).toEqual([
    'DELETE /tasks/2?why=a%20b&why=c',
    `PATCH /tasks/${db.tasks.find(({ title }) => title === 'draft').id}`,
    'POST /shop/tags',
    'POST /tasks',
    'POST /tasks/100/comments',
    'POST /tasks/2/bump',
    'PUT /shop/tags/a%2Fb',
  ]);
  expect(requestTo('/tasks/2/bump').headers['idempotency-key']).toBe('"beb4249229cc139f0d30617207982f5b"');
  expect(requestTo('/tasks/100/comments').data).toEqual({ text: 'under a created task' });

  await pass(600_000);
  expect(requestTo('/tasks/1?notify=true')).toMatchObject({
    data: { title: 'é "A"', meta: { tags: [1, null] } },
    headers: { 'if-match': '"7"', 'idempotency-key': '"aede12067291e0f21abdf3deb18f8abd"' },
  });

  void page.outbox.retry(page.writes()[1].id);
  await pass();
  expect(requests.slice(-2)).toMatchObject([
    { path: '/tasks', data: { title: '' } },
    { path: expect.stringMatching(/^\/tasks\/10\d\/comments$/), data: { text: 'under a refused task' } },
  ]);
});

test('a record with any field missing or of another type is listed, and stops no other', async () => {
  const [, { value: other }, , , { value: whole }] = stored.stores.writes;
  const OPTIONAL = ['query', 'data', 'parse', 'sentAt', 'keyedAt', 'error'];
  const required = Object.keys(whole).filter((name) => !OPTIONAL.includes(name));
  const damaged = [
    ...[null, 7, 'text', [], {}],
    ...required.flatMap((name) => [undefined, { toString: 1 }].map((value) => ({ ...whole, [name]: value }))),
    ...['sentAt', 'keyedAt', 'error', 'draft', 'search', 'headers', 'needs'].map((name) => ({ ...whole, [name]: [7] })),
  ];
  const records = [...damaged, { ...other, status: 'waiting' }];
  const { open, sent } = await sceneWith({
    writes: records.map((value, index) => ({ key: index + 1, value })),
    seals: stored.stores.seals,
    ids: [{ key: 'damaged', value: null }],
    outbox: [{ key: 'closing', value: 7 }],
  });
  const page = await open();
  expect(sent()).toEqual(['POST /tasks']);
  expect(page.writes()).toMatchObject(damaged.map(() => ({ status: 'failed', error: { name: 'DataError' } })));
});

test("a stored write keeps its path's own query, and the spelling by which a table knows it", async () => {
  const { open, browser, pass, sent, inStorage } = createScene();
  const page = await open();
  const template = '/tasks/{id}?mode=soft';
  const table = { version: 1, operations: { [`PATCH ${template}`]: { query: { ids: 'form' } } } };
  const api = page.library.openapiFromTable(table, '');
  browser.setOnline(false);
  page.write(api.$path(template, { id: 1 }).patch, { data: { title: 'A' }, query: { ids: [1, 2] } });
  await pass();
  expect(await inStorage(({ writes }) => writes.getAll())).toHaveLength(1);

  page.kill();
  browser.setOnline(true);
  await open({ declare: (next) => declareTasks({ ...next, api: next.library.openapiFromTable(table, '') }) });
  await pass(60_000);
  expect(sent()).toEqual(['PATCH /tasks/1?mode=soft&ids=1,2']);
});
