import { expect, test } from 'vitest';
import { describeInBrowser } from '../chromium';
import { eventually, useSite } from './site';

const ABORTED = { status: 'error', error: { name: 'AbortError' } };

describeInBrowser('an outbox in two tabs', () => {
  const visit = useSite();

  test('both show the writes of both, which are sent once and in order, and settle their mutations', async () => {
    const { server, tab, open, offline, online } = await visit({ idempotencyHeader: false });
    const other = await open();
    await offline();
    const draft = await tab.create('d');
    await eventually(other.titles).toEqual(['a', 'b', 'c', 'd']);
    await other.write(`PATCH /tasks/${draft}`, { title: 'D' });
    await eventually(tab.titles).toEqual(['a', 'b', 'c', 'D']);
    await tab.write(`PATCH /tasks/${draft}`, { title: 'DD' });
    expect(await other.stored(3)).toEqual(await tab.stored(3));

    await online();
    await Promise.all([tab.drained(), other.drained()]);
    expect(server.writes.map(({ name, data }) => [name, data.title])).toEqual([
      ['POST /tasks', 'd'],
      ['PATCH /tasks/100', 'D'],
      ['PATCH /tasks/100', 'DD'],
    ]);
    await eventually(other.mutations).toMatchObject([{ status: 'success', data: { id: 100, title: 'D' } }]);
    await eventually(tab.mutations).toMatchObject([{ data: { title: 'd' } }, { data: { title: 'DD' } }]);
    for (const each of [tab, other]) await eventually(each.list).toEqual(server.db.tasks);
  });

  test('when the sending tab closes, the other takes over under the same key', async () => {
    const { server, tab, open } = await visit();
    const other = await open();
    const { arrived } = server.hold('POST /tasks', { commit: true });
    await tab.create('d');
    await arrived;
    await eventually(other.statuses).toEqual(['sending']);
    expect(await other.discard((await other.writes())[0].id)).toBe(false);

    await tab.page.close();
    await other.drained();
    expect([server.sent().length, server.applied()]).toEqual([2, ['POST /tasks']]);
    await eventually(other.list).toEqual(server.db.tasks);
  });

  test('a frozen tab keeps its write for 60 s, and learns the outcome when it thaws', async () => {
    const { server, tab, open } = await visit();
    const other = await open({ prepare: skipTime });
    const held = server.hold('POST /tasks', { commit: true });
    const draft = await tab.create('d');
    await tab.write(`PATCH /tasks/${draft}`, { title: 'D' });
    await Promise.all([held.arrived, tab.stored(2)]);
    await eventually(other.statuses).toEqual(['sending', 'waiting']);
    const thaw = await tab.freeze();
    held.release();

    expect(await other.page.evaluate('skip(30_000)')).toBe(0);
    expect(server.sent()).toEqual(['POST /tasks']);
    await eventually(() => other.page.evaluate('skip(60_000), app.outbox.writes.value')).toEqual([]);

    await thaw();
    await eventually(tab.mutations).toMatchObject([{ status: 'success' }, { status: 'success' }]);
    expect(server.applied()).toEqual(['POST /tasks', 'PATCH /tasks/100']);
    expect(server.sent()).toHaveLength(3);
    await eventually(tab.list).toEqual(server.db.tasks);
  });

  test('a tab that was frozen while a write came and went shows it when it thaws', async () => {
    const { tab, open } = await visit();
    const other = await open();
    await eventually(() => other.run((app) => app.client.isFetching())).toBe(0);
    const thaw = await other.freeze();
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await tab.drained();
    await thaw();
    await eventually(other.titles).toEqual(['A', 'b', 'c']);
  });

  test('a refusal and a discard in one tab reach the mutations of the other', async () => {
    const { server, tab, open, offline, online } = await visit();
    const other = await open();
    await offline();
    await tab.create('d');
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await other.discard((await other.stored(2))[0].id);
    await eventually(tab.titles).toEqual(['A', 'b', 'c']);

    server.refuse('PATCH /tasks/1', 403);
    await online();
    await eventually(tab.mutations).toMatchObject([ABORTED, { status: 'error', error: { status: 403 } }]);
    for (const each of [tab, other]) {
      await eventually(each.statuses).toEqual(['failed']);
      expect(await each.titles()).toEqual(['a', 'b', 'c']);
    }
  });

  test("a sign-out in one stops both, and leaves the writes for that name's return", async () => {
    const { server, tab, open } = await visit();
    const other = await open();
    const { arrived } = server.hold('POST /tasks');
    await other.create('d');
    await other.create('e');
    await Promise.all([arrived, tab.stored(2)]);

    await tab.close();
    await tab.run((app) => app.client.clear());
    await eventually(other.mutations).toMatchObject([ABORTED, ABORTED]);
    expect([await other.writes(), await other.titles()]).toEqual([[], ['a', 'b', 'c']]);
    await eventually(() => server.aborted).toEqual(['POST /tasks']);

    await tab.reload({ name: 'bob' });
    await tab.write('PATCH /tasks/1', { title: 'A' });
    await eventually(tab.mutations).toMatchObject([{ status: 'success' }]);
    expect([await tab.writes(), server.sent()]).toEqual([[], ['POST /tasks', 'PATCH /tasks/1']]);

    await tab.reload();
    await tab.drained();
    expect(server.titles()).toEqual(['A', 'b', 'c', 'd', 'e']);
  });

  test('erase leaves nothing, and a frozen tab that hears of it late erases nothing newer', async () => {
    const { server, tab, open } = await visit();
    const other = await open();
    server.refuse('POST /tasks', 401);
    await other.create('d');
    await eventually(tab.writes).toMatchObject([{ status: 'waiting', error: { status: 401 } }]);
    const thaw = await other.freeze();
    await tab.close({ erase: true });
    expect([await tab.records(), await tab.records('seals')]).toEqual([[], []]);

    await tab.reload();
    server.refuse('POST /tasks', 401);
    await tab.create('e');
    await eventually(tab.writes).toMatchObject([{ error: { status: 401 } }]);
    await thaw();
    await eventually(other.mutations).toMatchObject([ABORTED]);
    expect(await other.records()).toMatchObject([{ data: { title: 'e' } }]);
  });

  test('a tab that has missed a sign-out sends nothing more', async () => {
    const { server, tab, open } = await visit();
    const other = await open();
    server.refuse('POST /tasks', 401);
    await other.create('d');
    await eventually(other.writes).toMatchObject([{ error: { status: 401 } }]);
    const resume = await other.pause();
    await tab.close();
    await resume();
    await other.retry();
    await eventually(other.mutations).toMatchObject([ABORTED]);
    expect(server.sent()).toHaveLength(1);
  });

  test('without Web Locks, one tab still repeats what a reload has cut off', async () => {
    const prepare = (page) => page.addInitScript('delete Navigator.prototype.locks');
    const { server, tab } = await visit({ prepare });
    const { arrived } = server.hold('POST /tasks', { commit: true });
    await tab.create('d');
    await arrived;
    await tab.reload();
    await tab.drained();
    expect([server.sent().length, server.applied()]).toEqual([2, ['POST /tasks']]);
  });
});

/** Gives a page `skip(ms)`, which fires the long timers that would be due by then, and says how many there were. */
function skipTime(page) {
  return page.addInitScript(() => {
    const { setTimeout: set, clearTimeout: clear } = window;
    const long = new Map();
    window.setTimeout = (run, ms) => {
      const timer = set(run, ms);
      if (ms > 5000) long.set(timer, { run, ms });
      return timer;
    };
    window.clearTimeout = (timer) => (long.delete(timer), clear(timer));
    window.skip = (skipped) => {
      const due = [...long].filter(([, { ms }]) => ms <= skipped);
      for (const [timer, { run }] of due) (clearTimeout(timer), run());
      return due.length;
    };
  });
}
