import { expect, test } from 'vitest';
import { describeInBrowser } from '../chromium';
import { eventually, useSite } from './site';

describeInBrowser('what an outbox makes of an answer', () => {
  const visit = useSite();

  test('it waits out 408, 429 and 503, and under its key repeats after a lost or unreadable answer', async () => {
    const { server, tab } = await visit();
    server.refuse('POST /tasks/1/bump', 408);
    server.refuse('POST /tasks/1/bump', 429);
    server.refuse('POST /tasks/2/bump', 503);
    server.once('POST /tasks/2/bump', (apply) => (apply(), { status: 200, text: '<html>' }));
    server.loseAnswer('POST /tasks/3/bump');
    server.refuse('POST /tasks/3/bump', 409);
    for (const id of [1, 2, 3]) await tab.write(`POST /tasks/${id}/bump`);

    await eventually(tab.mutations).toMatchObject(Array(3).fill({ status: 'success' }));
    expect(server.db.tasks).toMatchObject(Array(3).fill({ count: 1 }));
    expect([server.writes.length, new Set(server.writes.map(({ key }) => key)).size]).toEqual([9, 3]);
  });

  test('fresh data shows beneath a write that waits for Retry-After, which retry() cuts short', async () => {
    const { server, tab } = await visit();
    server.refuse('POST /tasks', 503, { 'retry-after': '3600' });
    await tab.create('d');
    await eventually(tab.writes).toMatchObject([{ status: 'waiting', error: { status: 503 } }]);
    expect((await tab.records())[0].notBefore).toBeGreaterThan(Date.now() + 3_000_000);

    server.db.tasks.push({ id: 4, title: 'theirs' });
    await tab.run((app) => app.client.invalidateQueries());
    expect(await tab.titles()).toEqual(['a', 'b', 'c', 'theirs', 'd']);
    await tab.retry();
    await tab.drained();
    expect(server.applied()).toEqual(['POST /tasks']);
  });

  test('a 401 waits for retry(), a reconnect or a reload, and then goes with the new credentials', async () => {
    const { server, tab, offline, online } = await visit();
    const refusedTimes = (attempts) => eventually(tab.records).toMatchObject([{ attempts, status: 'waiting' }]);
    for (let count = 0; count < 3; count++) server.refuse('POST /tasks', 401);
    await tab.create('d');
    await refusedTimes(1);
    await tab.retry();
    await refusedTimes(2);
    await offline();
    await online();
    await refusedTimes(3);

    await tab.run(() => localStorage.setItem('session', 'renewed'));
    await tab.reload();
    await tab.drained();
    expect(server.writes.map(({ headers }) => headers['x-session']).slice(2)).toEqual(['secret-session', 'renewed']);
  });

  test('an unsure write holds back its record and its children, but no other create', async () => {
    const { server, tab } = await visit({ idempotencyHeader: false });
    server.refuse('POST /tasks', 502);
    server.refuse('POST /tasks/1/bump', 500);
    const draft = await tab.create('d');
    await tab.write(`POST /tasks/${draft}/comments`, { text: 'first' });
    await tab.write('POST /tasks/1/bump');
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await tab.create('e');
    const stuck = ['unsure', 'waiting', 'unsure', 'waiting'];
    await eventually(tab.statuses).toEqual(stuck);
    expect(await tab.mutations()).toMatchObject([...Array(4).fill({ status: 'pending' }), { status: 'success' }]);

    await tab.reload();
    await tab.retry();
    expect(await tab.statuses()).toEqual(stuck);
    const [create, , bump] = await tab.writes();
    await tab.retry(create.id);
    await tab.discard(bump.id);
    await tab.drained();
    expect(server.applied().sort()).toEqual([
      'PATCH /tasks/1',
      'POST /tasks',
      'POST /tasks',
      'POST /tasks/101/comments',
    ]);
  });

  test("a refusal is only the mutation's error, unless the write has waited; then it holds nobody back", async () => {
    const { server, tab, offline, online } = await visit();
    server.refuse('PATCH /tasks/1', 422);
    await tab.write('PATCH /tasks/1', { title: 'fresh' });
    await eventually(tab.mutations).toMatchObject([{ error: { name: 'HttpError', status: 422 } }]);
    expect([await tab.writes(), await tab.records(), await tab.titles()]).toEqual([[], [], ['a', 'b', 'c']]);

    await offline();
    server.refuse('PATCH /tasks/1', 422);
    await tab.write('PATCH /tasks/1', { title: 'late' });
    await tab.write('PATCH /tasks/1', { done: true });
    await online();
    await eventually(tab.writes).toMatchObject([{ status: 'failed', data: { title: 'late' } }]);
    await eventually(tab.mutations).toMatchObject([{}, { error: { status: 422 } }, { status: 'success' }]);
    expect((await tab.list())[0]).toMatchObject({ title: 'a', done: true });
  });

  test("a kept write ignores TanStack's networkMode, retry and scope, and outlives a cleared client", async () => {
    const mutations = { networkMode: 'online', retry: 3, retryDelay: 0, scope: { id: 'all' } };
    const { server, tab, offline, online } = await visit({ mutations });
    await offline();
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await tab.write('PATCH /tasks/2', { title: 'B' });
    await tab.stored(2);
    expect(await tab.mutations()).toMatchObject(Array(2).fill({ status: 'pending', isPaused: false }));

    const held = server.hold('PATCH /tasks/1');
    server.refuse('PATCH /tasks/2', 422);
    await online();
    await eventually(tab.statuses).toEqual(['sending', 'failed']);
    await tab.run((app) => app.client.clear());
    held.release();
    await eventually(tab.statuses).toEqual(['failed']);
    expect([server.sent().length, server.titles()]).toEqual([2, ['A', 'b', 'c']]);
  });
});
