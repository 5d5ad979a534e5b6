import { expect, test } from 'vitest';
import { describeInBrowser } from '../chromium';
import { eventually, useSite } from './site';

describeInBrowser("an outbox's storage", () => {
  const visit = useSite();

  test('holds no credential, client header, base URL, or write that may carry a secret', async () => {
    const { server, tab } = await visit();
    const held = ['PATCH /tasks/1', 'PATCH /tasks/2', 'POST /tasks/finish-all'].map((name) => server.hold(name));
    await tab.write('PATCH /tasks/1', { title: 'A' }, { input: { headers: { 'x-otp': 'secret-code' } } });
    await tab.write('PATCH /tasks/2', { password: 'secret-password' }, { optimistic: false });
    await tab.write('POST /tasks/finish-all', { card: 'secret-card' });
    await Promise.all(held.map(({ arrived }) => arrived));

    server.once('PATCH /tasks/3', () => ({ status: 401, body: { expired: 'secret-token' } }));
    for (let count = 0; count < 20; count++) server.once('POST /tasks', () => ({ status: 200, text: 'secret-issued' }));
    await tab.write('PATCH /tasks/3', { title: 'C' }, { input: { headers: { 'If-Match': '"7"' } } });
    await tab.create('d');
    await eventually(tab.writes).toMatchObject([{ error: { status: 401 } }, { error: { name: 'ParseError' } }]);

    const sent = server.writes.find(({ name }) => name === 'PATCH /tasks/3').headers;
    expect(sent).toMatchObject({ authorization: 'Bearer secret-token', 'x-session': 'secret-session' });
    const stores = await Promise.all(['writes', 'seals', 'ids', 'outbox'].map(tab.records));
    expect(stores[0]).toMatchObject([{ headers: [['If-Match', '"7"']] }, { data: { title: 'd' } }]);
    const everything = JSON.stringify([stores, await tab.run(() => ({ ...localStorage }))]);
    expect(everything).not.toMatch(/secret|bearer|\/api|127\.0\.0\.1|localhost/i);
  });

  test('when it is full, a write is still sent, and says that it is not stored', async () => {
    const { server, tab, offline, online } = await visit();
    await tab.fillStorage();
    await offline();
    const draft = await tab.create('d');
    await tab.write(`POST /tasks/${draft}/comments`, { text: 'first' });
    expect(await tab.records()).toEqual([]);
    expect(await tab.writes()).toMatchObject([{ stored: false }, { stored: false }]);

    await online();
    await eventually(tab.mutations).toMatchObject([{ status: 'success' }, { status: 'success' }]);
    expect(server.sent()).toEqual(['POST /tasks', 'POST /tasks/100/comments']);
  });

  test('when it fills up before a write is marked as sent, a reload still does not repeat that write', async () => {
    const { server, tab, offline, online } = await visit({ idempotencyHeader: false });
    // Chromium asks for the quota again only when what it was last told is used up.
    await tab.fillStorage(400_000);
    await offline();
    await tab.create('d');
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await tab.stored(2);
    await tab.fillStorage();
    await tab.useUpStorage();

    const { arrived } = server.hold('POST /tasks', { commit: true });
    await online();
    await arrived;
    await eventually(tab.records).toMatchObject([{ status: 'waiting', attempts: 0 }]);
    await tab.reload();
    await eventually(tab.statuses).toEqual(['unsure']);
    expect(server.sent().sort()).toEqual(['PATCH /tasks/1', 'POST /tasks']);
    expect(await tab.discard((await tab.writes())[0].id)).toBe(true);
    expect(await tab.records()).toEqual([]);
  });

  test('when it is missing, ready resolves and writes are sent', async () => {
    const prepare = (page) => page.addInitScript("Object.defineProperty(window, 'indexedDB', { value: undefined })");
    const { server, tab } = await visit({ prepare });
    server.refuse('POST /tasks', 503);
    await tab.create('d');
    await eventually(tab.mutations).toMatchObject([{ status: 'success' }]);
    await tab.close({ erase: true });
    expect(server.applied()).toEqual(['POST /tasks']);
  });

  test('when it is deleted under a page, the waiting writes are still sent', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    await tab.create('d');
    await tab.stored(1);
    await tab.run(
      () => new Promise((done) => (indexedDB.deleteDatabase('keyweave-outbox:ann').onsuccess = () => done())),
    );
    await online();
    await tab.drained();
    expect(server.applied()).toEqual(['POST /tasks']);
  });

  test('when a later release upgrades it, an open page goes on storing', async () => {
    const { tab, offline } = await visit();
    await offline();
    await tab.run(() => new Promise((done) => (indexedDB.open('keyweave-outbox:ann', 2).onsuccess = () => done())));
    await tab.create('d');
    expect(await tab.stored(1)).toMatchObject([{ data: { title: 'd' } }]);
  });

  test('a damaged record is listed and stops no other; a later version holds back those after it', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    for (const title of ['damaged', 'd', 'later', 'e']) await tab.create(title);
    await tab.stored(4);
    const records = await tab.records();
    const later = { ...records[2], version: 2 };
    await tab.inStore((store, record) => store.put(record, 1), { ...records[0], path: 7 });
    await tab.inStore((store, record) => store.put(record, 3), later);
    await tab.reload();
    await online();

    await eventually(tab.writes).toMatchObject([
      { status: 'failed', data: { title: 'damaged' }, error: { name: 'DataError' } },
      { status: 'waiting', data: { title: 'later' }, error: { name: 'VersionError' } },
      { status: 'waiting', data: { title: 'e' } },
    ]);
    expect(server.titles()).toEqual(['a', 'b', 'c', 'd']);
    expect((await tab.records())[1]).toEqual(later);

    for (const { id } of (await tab.writes()).slice(0, 2)) await tab.discard(id);
    await tab.drained();
    expect([server.titles(), await tab.records()]).toEqual([['a', 'b', 'c', 'd', 'e'], []]);
  });

  test('1,000 waiting writes are restored, and drain in order', { timeout: 180_000 }, async () => {
    const { server, tab, offline, online } = await visit();
    const titles = Array.from({ length: 1000 }, (_, index) => `task ${index}`);
    await offline();
    await tab.run((app, titles) => titles.forEach((title) => app.write('POST /tasks', { title })), titles);
    expect(await tab.inStore((store) => store.count())).toBe(1000);
    await tab.reload();
    expect(await tab.titles()).toEqual(['a', 'b', 'c', ...titles]);

    await online();
    await tab.page.waitForFunction('!app.outbox.writes.value.length', null, { timeout: 0, polling: 100 });
    expect(server.writes.map(({ data }) => data.title)).toEqual(titles);
    await eventually(tab.list).toEqual(server.db.tasks);
  });
});
