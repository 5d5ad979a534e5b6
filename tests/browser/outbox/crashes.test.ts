import { expect, test } from 'vitest';
import { describeInBrowser } from '../chromium';
import { eventually, useSite } from './site';

describeInBrowser('an outbox whose page is killed', () => {
  const visit = useSite();

  test('before sending, the next page sends the write once, with no need for a key', async () => {
    const { server, tab, open, offline, online } = await visit({ idempotencyHeader: false });
    await offline();
    await tab.create('d');
    await tab.stored(1);
    await tab.kill();
    await online();

    const next = await open();
    await next.drained();
    expect(server.sent()).toEqual(['POST /tasks']);
    await eventually(next.titles).toEqual(['a', 'b', 'c', 'd']);
  });

  test('a write is stored by a page that leaves in the task of its mutate', async () => {
    const { server, tab } = await visit();
    const left = tab.page.waitForURL('about:blank');
    await tab.run((app) => {
      app.write('POST /tasks', { title: 'd' }, { onMutate: () => new Promise(() => {}) });
      location.href = 'about:blank';
    });
    await left;
    await tab.reload();
    await eventually(server.applied).toEqual(['POST /tasks']);
  });

  test("after the server's commit, the repeat has the same key, is applied once and never shows twice", async () => {
    const { server, tab, open } = await visit();
    const { arrived } = server.hold('POST /tasks', { commit: true });
    await tab.create('d');
    await arrived;
    await tab.kill();

    const next = await open();
    await next.drained();
    const [first, repeat] = server.writes;
    expect(first.key).toMatch(/^"[\da-f]{32}"$/);
    expect([repeat.key, server.applied()]).toEqual([first.key, ['POST /tasks']]);
    await eventually(next.list).toEqual(server.db.tasks);
    const frames = await next.run((app) => app.frames.map(String));
    expect(new Set(frames)).toEqual(new Set(['a,b,c,d']));
  });

  test('with no key, a merge and a removal are repeated, but a create and a change are unsure', async () => {
    const { server, tab, open } = await visit({ idempotencyHeader: false });
    const names = ['POST /tasks', 'POST /tasks/1/bump', 'PATCH /tasks/2', 'DELETE /tasks/3'];
    const holds = names.map((name) => server.hold(name, { commit: true }));
    await tab.create('d');
    await tab.write(names[1]);
    await tab.write(names[2], { title: 'B' });
    await tab.write(names[3]);
    await Promise.all(holds.map(({ arrived }) => arrived));
    await tab.kill();

    const next = await open();
    await eventually(next.writes).toMatchObject([
      { path: '/tasks', status: 'unsure', error: { name: 'NetworkError' } },
      { path: '/tasks/1/bump', status: 'unsure' },
    ]);
    expect(server.sent().slice(4).sort()).toEqual(['DELETE /tasks/3', 'PATCH /tasks/2']);
    // Fresh data is not held back, so the create shows twice until the user says which it is.
    await eventually(next.titles).toEqual(['a', 'B', 'd', 'd']);
    for (const { id } of await next.writes()) await next.discard(id);
    await eventually(next.list).toEqual(server.db.tasks);
  });

  test('between a create and its child, the child goes with the real id and the create is not repeated', async () => {
    const { server, tab, open } = await visit({ idempotencyHeader: false });
    const draft = await tab.run((app) => {
      app.write('POST /tasks', { title: 'd' });
      const { id } = app.list().at(-1);
      // This keeps the child from being sent by this page.
      app.write(`POST /tasks/${id}/comments`, { text: 'first' }, { onMutate: () => new Promise(() => {}) });
      return id;
    });
    await eventually(tab.writes).toMatchObject([{ path: `/tasks/${draft}/comments`, stored: true }]);
    expect(await tab.records('ids')).toMatchObject([{ draft, real: 100 }]);
    await tab.kill();

    const next = await open();
    await next.drained();
    expect(server.sent()).toEqual(['POST /tasks', 'POST /tasks/100/comments']);
    // As from a URL that still holds the draft's id.
    expect(await next.run((app, id) => app.api.tasks(id).get(), draft)).toMatchObject({ id: 100, title: 'd' });
  });
});
