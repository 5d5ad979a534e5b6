import { expect, test } from 'vitest';
import { describeInBrowser } from '../chromium';
import { eventually, useSite } from './site';

describeInBrowser('an outbox across reloads', () => {
  const visit = useSite();

  test('online, a write is sent once, settles its mutation and leaves nothing stored', async () => {
    const { server, tab } = await visit();
    await tab.create('d');
    await eventually(tab.mutations).toMatchObject([{ status: 'success', data: { id: 100, title: 'd' } }]);
    expect(server.sent()).toEqual(['POST /tasks']);
    expect(await tab.titles()).toEqual(['a', 'b', 'c', 'd']);
    expect([await tab.writes(), await tab.records()]).toEqual([[], []]);
  });

  test('offline reloads show each write once, and a reconnect sends each once', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    const draft = await tab.create('d');
    await tab.write('POST /tasks/1/bump');
    await tab.write('PATCH /tasks/2', { title: 'B' });
    await tab.write('DELETE /tasks/3');
    await tab.stored(4);
    const shown = [
      { id: 1, title: 'a', count: 1 },
      { id: 2, title: 'B' },
      { id: draft, title: 'd' },
    ];

    for (let round = 0; round < 2; round++) {
      await tab.reload();
      expect(await tab.list()).toMatchObject(shown);
      expect(await tab.statuses()).toEqual(Array(4).fill('waiting'));
    }
    expect(server.sent()).toEqual([]);

    await online();
    await tab.drained();
    expect(server.sent().sort()).toEqual(['DELETE /tasks/3', 'PATCH /tasks/2', 'POST /tasks', 'POST /tasks/1/bump']);
    await eventually(tab.list).toEqual(server.db.tasks);
    expect(server.db.tasks).toMatchObject(shown.with(2, { id: 100, title: 'd' }));
  });

  test('a draft keeps its key and its children, which go with its real id', async () => {
    const { server, tab, offline, online } = await visit();
    const keyOfLast = () => tab.run((app) => app.tasks.keyOf(app.list().at(-1)));
    await offline();
    const draft = await tab.create('d');
    await tab.write(`POST /tasks/${draft}/comments`, { text: 'first' });
    await tab.write(`PATCH /tasks/${draft}`, { title: 'D' });
    await tab.stored(3);
    const key = await keyOfLast();

    await tab.reload();
    expect([await keyOfLast(), await tab.comments(draft)]).toEqual([key, ['first']]);
    await tab.write(`POST /tasks/${draft}/comments`, { text: 'second' });

    await online();
    await tab.drained();
    expect(server.db.comments).toMatchObject([
      { taskId: 100, text: 'first' },
      { taskId: 100, text: 'second' },
    ]);
    expect(server.titles()).toEqual(['a', 'b', 'c', 'D']);
    expect([await keyOfLast(), await tab.comments(100)]).toEqual([key, ['first', 'second']]);
  });

  test('a refusal after a reload rolls back a create and its child, which stay as failed until retry', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    const draft = await tab.create('d');
    await tab.write(`POST /tasks/${draft}/comments`, { text: 'first' });
    await tab.stored(2);
    await tab.reload();

    server.refuse('POST /tasks', 422);
    await online();
    await eventually(tab.statuses).toEqual(['failed', 'failed']);
    expect(await tab.titles()).toEqual(['a', 'b', 'c']);
    await tab.reload();
    const writes = await tab.writes();
    expect(writes).toMatchObject([
      { status: 'failed', data: { title: 'd' }, error: { name: 'HttpError', status: 422, body: { reason: 'no' } } },
      { status: 'failed', data: { text: 'first' }, error: { message: expect.stringContaining('was not sent') } },
    ]);

    await tab.retry(writes[0].id);
    await tab.drained();
    expect(server.sent()).toEqual(['POST /tasks', 'POST /tasks', 'POST /tasks/100/comments']);
    expect(server.writes[1].key).not.toBe(server.writes[0].key);
    expect(await tab.titles()).toEqual(['a', 'b', 'c', 'd']);
  });

  test('discard takes back a restored create with those that need it, and no other', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    const draft = await tab.create('d');
    await tab.write(`POST /tasks/${draft}/comments`, { text: 'first' });
    await tab.create('e');
    const [create] = await tab.stored(3);
    await tab.reload();

    expect([await tab.discard(create.id), await tab.discard(create.id)]).toEqual([true, false]);
    expect(await tab.titles()).toEqual(['a', 'b', 'c', 'e']);
    await tab.reload();
    await online();
    await tab.drained();
    expect(server.writes).toMatchObject([{ data: { title: 'e' } }]);
  });

  test('outbox, collections and persister may start in any order', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    await tab.write('POST /tasks/1/bump');
    await tab.create('d');
    await tab.stored(2);

    const orders = ['ocp', 'opc', 'cop', 'cpo', 'poc', 'pco'];
    const names = { o: 'outbox', c: 'collections', p: 'persister' };
    for (const order of orders) {
      await tab.reload({ parts: [...[...order].map((letter) => names[letter]), 'list'] });
      expect(await tab.list(), order).toMatchObject([{ count: 1 }, {}, {}, { title: 'd' }]);
    }
    await online();
    await tab.drained();
    expect(server.sent()).toHaveLength(2);
  });

  test('a stored write waits for its collection, and a cache that is restored after it was sent shows it', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    await tab.create('d');
    await tab.stored(1);
    await tab.reload({ parts: ['outbox'] });
    await online();
    await tab.retry();
    expect([await tab.records(), server.sent()]).toMatchObject([[{ attempts: 0 }], []]);

    await tab.run((app) => app.parts.collections());
    await tab.drained();
    await tab.run((app) => app.parts.persister());
    expect(await tab.titles()).toEqual(['a', 'b', 'c', 'd']);
  });

  test('the stored cache holds confirmed data and no mutation, also after a failed refetch', async () => {
    const { server, tab } = await visit();
    const storedCache = () => tab.run(() => JSON.parse(localStorage.cache).clientState);
    server.refuse('PATCH /tasks/1', 401);
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await tab.write('PATCH /tasks/2', { title: 'B' });
    await eventually(tab.writes).toMatchObject([{ error: { status: 401 } }]);
    await eventually(() => tab.run((app) => app.client.isFetching())).toBe(0);

    for (let count = 0; count < 5; count++) server.refuse('GET /tasks', 500);
    await tab.run((app) => app.client.refetchQueries());
    expect(await tab.titles()).toEqual(['A', 'B', 'c']);
    await eventually(storedCache).toMatchObject({
      mutations: [],
      queries: [{ state: { status: 'error', data: [{ title: 'a' }, { title: 'B' }, { title: 'c' }] } }],
    });
  });

  test('a write that is made before ready waits for the stored draft that it names', async () => {
    const { server, tab, offline, online } = await visit();
    await offline();
    const draft = await tab.create('d');
    await tab.stored(1);
    await tab.reload({ parts: ['collections'] });
    await tab.run((app, id) => {
      app.parts.outbox();
      app.write(`POST /tasks/${id}/comments`, { text: 'first' });
    }, draft);
    await tab.stored(2);
    await online();
    await tab.drained();
    expect(server.sent()).toEqual(['POST /tasks', 'POST /tasks/100/comments']);
  });
});
