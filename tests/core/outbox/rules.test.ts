import { QueryClient } from '@tanstack/query-core';
import { createOutbox } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { createScene } from './scene';
import { declareTasks } from './simulation/app';

// The rules that need hours to pass, or a page stopped between two particular tasks.

const [SECOND, HOUR] = [1000, 3_600_000];
const NO_HEADER = { idempotencyHeader: undefined };
const status = (code, headers?) => () => ({ status: code, headers });
const lostAnswer = (apply) => void apply();
const create = (page, title = 'd') => page.write(page.api.tasks.post, { data: { title } });

describe('createOutbox', () => {
  test('refuses bad options by name', () => {
    const client = new QueryClient();
    for (const name of [undefined, '', NaN, {}]) expect(() => createOutbox(client, { name })).toThrow('needs a "name"');
    expect(() => createOutbox(client)).toThrow('needs a "name"');
    for (const idempotencyHeader of ['', 'a b', true]) {
      expect(() => createOutbox(client, { name: 0, idempotencyHeader })).toThrow('must be the name of a header');
    }
    expect(() => createOutbox({ name: 'ann' })).toThrow('takes a QueryClient');
  });

  test("keeps the client's own dehydrate options, and gives them confirmed data", async () => {
    const { open, browser, pass } = createScene();
    const { library, api } = await open();
    const dehydrate = {
      serializeData: (rows) => rows.map(({ title }) => title),
      shouldDehydrateQuery: ({ queryKey }) => queryKey[0] !== 'private',
    };
    const client = new library.QueryClient({ defaultOptions: { dehydrate } });
    library.createOutbox(client, { name: 'bob' });
    declareTasks({ library, client, api });
    client.setQueryData(['private'], []);
    void client.prefetchQuery(api.tasks.get.$query());
    await pass();

    browser.setOnline(false);
    const edit = library.apiMutation(() => api.tasks(1).patch.$mutation({ data: { title: 'A' } }));
    void new library.MutationObserver(client, edit).mutate();
    await pass();
    expect(client.getQueryData(api.tasks.get.$use())[0].title).toBe('A');
    expect(library.dehydrate(client)).toMatchObject({ mutations: [], queries: [{ state: { data: ['a', 'b', 'c'] } }] });
  });

  test('lets a persister store a paused mutation only if it can be resumed, and so no password', async () => {
    const { open, pass } = createScene();
    const { library, api, client } = await open();
    client.setMutationDefaults(['note'], { mutationFn: async () => {} });
    library.onlineManager.setOnline(false);
    const mutate = (options, variables) => void new library.MutationObserver(client, options).mutate(variables);
    const setPassword = (password) => api.tasks(1).patch.$mutation({ data: { password } });
    mutate(library.apiMutation(setPassword, { optimistic: false }), 'SECRET');
    mutate({ mutationKey: ['sign-in'], mutationFn: async () => {} }, 'SECRET');
    mutate({ mutationKey: ['note'] }, 'text');
    await pass();
    expect(client.isMutating()).toBe(3);
    expect(library.dehydrate(client).mutations.map(({ state }) => state.variables)).toEqual(['text']);
  });

  test('does nothing on a server', async () => {
    const client = new QueryClient();
    const { ready, writes, retry, discard, close } = createOutbox(client, { name: 'ann' });
    await Promise.all([ready, retry(), close({ erase: true })]);
    expect([writes.value, await discard('any'), client.getDefaultOptions()]).toEqual([[], false, {}]);
  });
});

describe('a second outbox on one client', () => {
  async function withChildOffline() {
    const scene = createScene();
    const page = await scene.open();
    scene.browser.setOnline(false);
    const mutation = create(page);
    page.write(page.api.tasks(page.list().at(-1).id).comments.post, { data: { text: 'first' } });
    await scene.pass();
    return { ...scene, page, mutation, reopen: (name) => page.library.createOutbox(page.client, { name }) };
  }

  test('of another name stops the first, and neither shows nor sends its writes', async () => {
    const { page, mutation, reopen, browser, pass, sent } = await withChildOffline();
    const { writes } = reopen('bob');
    browser.setOnline(true);
    await pass(HOUR);
    expect([mutation.error.name, writes.value, sent(), page.list().length]).toEqual(['AbortError', [], [], 3]);
  });

  test('of the same name is not stopped by the close before it, and sends what that left', async () => {
    const { page, reopen, browser, pass, sent } = await withChildOffline();
    void page.outbox.close();
    reopen('ann');
    await pass();
    expect(page.list()).toHaveLength(4);
    browser.setOnline(true);
    await pass(HOUR);
    expect(sent()).toEqual(['POST /tasks', 'POST /tasks/100/comments']);
  });
});

describe('time', () => {
  test('the back-off grows to 10 s, and Retry-After lengthens it, even across a reconnect and a reload', async () => {
    const { open, answers, requests, pass, browser } = createScene();
    const page = await open();
    answers.push(...Array(8).fill(status(503)), status(429, { 'retry-after': '3600' }));
    create(page);
    await pass(60 * SECOND);
    browser.setOnline(true);
    await pass(SECOND);
    page.kill();
    await open();
    await pass(HOUR);

    const pauses = requests.slice(1).map(({ at }, index) => at - requests[index].at);
    expect(pauses[0]).toBeLessThanOrEqual(301);
    expect(pauses[7]).toBeGreaterThanOrEqual(5 * SECOND);
    expect(pauses[7]).toBeLessThanOrEqual(10 * SECOND + 1);
    expect(pauses[8]).toBeGreaterThanOrEqual(HOUR - 1);
  });

  test('a write whose key is a day old is unsure, and retry(id) sends it under that key', async () => {
    const { open, answers, requests, pass, until, browser } = createScene();
    const page = await open();
    answers.push(lostAnswer);
    create(page);
    await until(() => requests.length);
    browser.setOnline(false);
    await pass(24 * HOUR);
    browser.setOnline(true);
    await pass(HOUR);
    // The list was read again, and so shows the record beside its draft.
    expect([page.statuses(), requests.length, page.list().length]).toEqual([['unsure'], 1, 5]);

    void page.outbox.retry(page.writes()[0].id);
    await pass();
    expect([page.writes(), requests[1].headers]).toEqual([[], requests[0].headers]);
  });

  test('a create that arrived, and whose repeat is forbidden, is retried under its key and not applied twice', async () => {
    const { open, answers, db, pass } = createScene();
    const page = await open();
    answers.push(lostAnswer, status(403));
    create(page);
    await pass(HOUR);
    expect(page.statuses()).toEqual(['failed']);

    void page.outbox.retry(page.writes()[0].id);
    await pass();
    expect([page.writes(), db.tasks.map(({ title }) => title)]).toEqual([[], ['a', 'b', 'c', 'd']]);
  });

  test('a create that becomes unsure has its list read again, so that the user sees whether it arrived', async () => {
    const { open, answers, pass } = createScene();
    const page = await open(NO_HEADER);
    answers.push(lostAnswer);
    create(page);
    await pass(SECOND);
    expect([page.statuses(), page.list().map(({ title }) => title)]).toEqual([['unsure'], ['a', 'b', 'c', 'd', 'd']]);
  });

  test("a draft's real id is forgotten after 30 days, unless a write is stored", async () => {
    const { open, answers, pass, inStorage } = createScene();
    const countIds = () => inStorage(({ ids }) => ids.count());
    const first = await open();
    create(first);
    await pass(29 * 24 * HOUR);
    answers.push(status(401));
    create(await open(), 'e');
    await pass(2 * 24 * HOUR);
    await open();
    expect(await countIds()).toBe(2);
    await open();
    expect(await countIds()).toBe(1);
  });

  test('stored writes go first even if the clock has gone back', async () => {
    const { open, pass, browser, db } = createScene();
    const edit = (page, title) => page.write(page.api.tasks(1).patch, { data: { title } });
    const first = await open();
    browser.setOnline(false);
    edit(first, 'older');
    await pass();
    first.kill();
    browser.scheduler.now -= HOUR;
    edit(await open(), 'newer');
    browser.setOnline(true);
    await pass(SECOND);
    expect(db.tasks[0].title).toBe('newer');
  });
});

describe('a call', () => {
  test('whose own timeout has run out while it waited is still sent, and one that was aborted is not', async () => {
    const { open, pass, browser, sent } = createScene();
    const page = await open();
    const [timed, aborted] = [new AbortController(), new AbortController()];
    browser.setOnline(false);
    page.write(page.api.tasks(1).bump.post, { signal: timed.signal });
    const mutation = page.write(page.api.tasks(2).bump.post, { signal: aborted.signal });
    await pass();
    timed.abort(new DOMException('Too late.', 'TimeoutError'));
    aborted.abort();
    browser.setOnline(true);
    await pass();
    expect([sent(), mutation.error.name]).toEqual([['POST /tasks/1/bump'], 'AbortError']);
  });

  test('that is aborted while it waits fails at once, and is not sent after a reload', async () => {
    const { open, pass, browser, sent } = createScene();
    const page = await open();
    const controller = new AbortController();
    browser.setOnline(false);
    const mutation = page.write(page.api.tasks(1).delete, { signal: controller.signal });
    await pass();
    controller.abort();
    await pass();
    expect([mutation.error.name, page.statuses(), page.list().length]).toEqual(['AbortError', ['failed'], 3]);
    page.kill();
    browser.setOnline(true);
    await open();
    await pass(HOUR);
    expect(sent()).toEqual([]);
  });

  test.each([
    ['on its way', (apply, controller) => (apply(), controller.abort())],
    ['between two attempts', (apply, controller, pass) => (apply(), pass(() => controller.abort()))],
  ])('that has waited and is aborted %s is unsure, and a retry keeps its key', async (_, answer) => {
    const { open, pass, browser, answers, requests, db } = createScene();
    const page = await open();
    const controller = new AbortController();
    let afterAttempt = () => {};
    browser.setOnline(false);
    page.write(page.api.tasks.post, { data: { title: 'd' }, signal: controller.signal });
    await pass();
    answers.push((apply) => void answer(apply, controller, (step) => (afterAttempt = step)));
    browser.setOnline(true);
    await pass(100);
    afterAttempt();
    await pass(HOUR);
    expect([page.statuses(), requests.length]).toEqual([['unsure'], 1]);

    void page.outbox.retry(page.writes()[0].id);
    await pass(SECOND);
    expect([page.statuses(), requests.length, db.tasks.length]).toEqual([[], 2, 4]);
  });

  test('that is aborted after the user has asked for it again is not sent again', async () => {
    const { open, pass, browser, answers, sent } = createScene();
    const page = await open(NO_HEADER);
    const controller = new AbortController();
    answers.push(lostAnswer);
    page.write(page.api.tasks(1).bump.post, { signal: controller.signal });
    await pass(SECOND);
    browser.setOnline(false);
    void page.outbox.retry(page.writes()[0].id);
    await pass(SECOND);
    controller.abort();
    browser.setOnline(true);
    await pass(HOUR);
    expect([page.statuses(), sent().length]).toEqual([['unsure'], 1]);
  });

  test('that only merges, and is aborted for a newer one, does not hold that one back', async () => {
    const { open, pass, browser, answers, db } = createScene();
    const page = await open();
    const controller = new AbortController();
    browser.setOnline(false);
    page.write(page.api.tasks(1).patch, { data: { title: 'x' }, signal: controller.signal });
    page.write(page.api.tasks(1).patch, { data: { title: 'xy' } });
    await pass();
    answers.push((apply) => (apply(), controller.abort()));
    browser.setOnline(true);
    await pass(HOUR);
    expect([page.statuses(), db.tasks[0].title]).toEqual([['failed'], 'xy']);
  });

  test('that has never waited and is aborted on its way just rejects', async () => {
    const { open, pass, answers, sent } = createScene();
    const page = await open();
    const controller = new AbortController();
    answers.push(() => controller.abort());
    const mutation = page.write(page.api.tasks(1).bump.post, { signal: controller.signal });
    await pass(HOUR);
    expect([mutation.error.name, page.statuses(), sent().length]).toEqual(['AbortError', [], 1]);
  });

  test('that gets a 401 after the user has signed in again is sent once more', async () => {
    const { open, pass, answers, sent } = createScene();
    const page = await open();
    answers.push(() => (void page.outbox.retry(), { status: 401 }), status(401));
    create(page);
    await pass(HOUR);
    expect([page.statuses(), sent().length]).toEqual([['waiting'], 2]);
  });

  test("has the fate of its request, whatever middleware throws in that one's place", async () => {
    const { open, pass, answers } = createScene();
    async function wrapping(request, next) {
      const response = await next(request).catch(() => undefined);
      if (!response?.ok) throw new Error('Something went wrong.');
      return response;
    }
    const page = await open({ ...NO_HEADER, clientOptions: { middleware: [wrapping] } });
    answers.push(lostAnswer, status(401));
    create(page);
    create(page, 'e');
    await pass(HOUR);
    expect(page.statuses()).toEqual(['unsure', 'waiting']);
  });

  test('whose onMutate throws is neither sent nor left in storage', async () => {
    const { open, pass, sent, inStorage } = createScene();
    const page = await open();
    const error = new Error('No.');
    const mutation = page.write(page.api.tasks(1).bump.post, {}, { onMutate: () => Promise.reject(error) });
    await pass(HOUR);
    expect([mutation.error, sent(), await inStorage(({ writes }) => writes.count())]).toEqual([error, [], 0]);
  });

  test('with dates and instances of classes sends the same after a reload', async () => {
    class Money {
      toJSON = () => '5 EUR';
    }
    const { open, pass, answers, requests } = createScene();
    const page = await open();
    answers.push(status(401));
    const values = { price: new Money(), due: new Date(0) };
    page.write(page.api.tasks(1).patch, { data: values, query: { ...values, big: 2n ** 64n } });
    await pass();
    page.kill();
    await open();
    expect(requests[1]).toEqual(requests[0]);
  });

  test('that is a JSON Patch is not repeated without a key', async () => {
    const { open, pass, answers } = createScene();
    const page = await open(NO_HEADER);
    answers.push(lostAnswer);
    page.write(page.api.tasks(1).patch, { data: [{ op: 'add', path: '/tags/-', value: 'x' }] });
    await pass(HOUR);
    expect(page.statuses()).toEqual(['unsure']);
  });
});

describe('storage that is slow to open', () => {
  test('holds back fresh data, which may include a stored write', async () => {
    const { open, pass, until, requests, browser } = createScene();
    const first = await open();
    create(first);
    await until(() => requests.length);
    first.kill();

    const unblock = browser.storage.block();
    const page = await open();
    const lengths = new Set();
    page.client.getQueryCache().subscribe(() => lengths.add(page.list().length));
    expect(page.list()).toEqual([]);
    unblock();
    await pass(SECOND);
    expect([page.list().length, lengths.has(5)]).toEqual([4, false]);
  });

  test('is read as soon as it opens, however late', async () => {
    const { open, pass, browser, sent } = createScene();
    const earlier = await open();
    browser.setOnline(false);
    create(earlier);
    await pass();
    earlier.kill();
    browser.setOnline(true);
    const unblock = browser.storage.block();
    await open();
    await pass(HOUR);
    unblock();
    await pass(10 * SECOND);
    expect(sent()).toEqual(['POST /tasks']);
  });

  test('counts as missing after 10 s, until it opens', async () => {
    const { open, pass, browser, sent } = createScene();
    (await open()).kill();
    const unblock = browser.storage.block();
    const page = await open();
    create(page);
    await pass(10 * SECOND);
    expect([sent(), page.list().length]).toEqual([['POST /tasks'], 4]);

    unblock();
    browser.setOnline(false);
    await pass();
    create(page, 'e');
    await pass();
    expect(page.writes()).toMatchObject([{ stored: true }]);
  });
});

describe('tabs', () => {
  test('after whichever task one freezes, two others send its writes in order', { timeout: 120_000 }, async () => {
    for (let steps = 0, isPastFirst = false; !isPastFirst; steps++) {
      const { open, pass, until, requests, db } = createScene();
      const [page] = [await open(NO_HEADER), await open(NO_HEADER), await open(NO_HEADER)];
      for (const title of ['first', 'second']) page.write(page.api.tasks(1).patch, { data: { title } });
      const last = page.taskCount + steps;
      await until(() => page.taskCount >= last);
      isPastFirst = requests.length > 1;
      page.isFrozen = true;

      await pass(130 * SECOND);
      expect(db.tasks[0].title).toBe('second');
      page.isFrozen = false;
      await pass(HOUR);
      expect(requests.map(({ data }) => data.title).join(' ')).toMatch(/^(first ){1,2}second( second)?$/);
    }
  });

  test('one that lacks the collection of a create still sends its child with the real id', async () => {
    const { open, pass, browser, sent } = createScene();
    const page = await open();
    const other = await open({
      declare: ({ library, client, api }) =>
        library
          .collection(client, (id) => api.tasks(id).comments.get)
          .createdBy(
            (id) => api.tasks(id).comments.post,
            (data, id) => ({ id, ...data }),
          ),
    });
    browser.setOnline(false);
    create(page);
    await pass();
    const mutation = other.write(other.api.tasks(page.list().at(-1).id).comments.post, { data: { text: 'first' } });
    browser.setOnline(true);
    await pass(HOUR);
    expect([sent(), mutation.result]).toMatchObject([['POST /tasks', 'POST /tasks/100/comments'], { taskId: 100 }]);
    expect(other.writes()).toEqual([]);
  });

  test('one that has missed the notices catches up when it gets the focus', async () => {
    const { open, pass, answers } = createScene();
    const [page, other] = [await open(NO_HEADER), await open(NO_HEADER)];
    answers.push(status(500));
    create(page);
    await pass();
    other.isDeaf = true;
    void page.outbox.retry(page.writes()[0].id);
    await pass(HOUR);
    expect(other.statuses()).toEqual(['unsure']);

    other.emit('focus');
    await pass(SECOND);
    expect([other.writes(), other.list()]).toEqual([[], page.list()]);
  });

  test('a write that another has just sent is not discarded', async () => {
    const { open, pass, answers } = createScene();
    const [page, other] = [await open(), await open()];
    answers.push(status(401));
    create(page);
    await pass();
    other.isDeaf = true;
    void page.outbox.retry();
    await pass();
    const discarding = other.outbox.discard(other.writes()[0].id);
    await pass();
    expect(await discarding).toBe(false);
  });

  test('those behind a record of a later version go when a later release has sent it', async () => {
    const { open, pass, inStorage, sent } = createScene();
    const page = await open();
    await inStorage(({ writes }) => writes.put({ version: 2 }));
    create(page);
    await pass(HOUR);
    expect(sent()).toEqual([]);

    await inStorage(({ writes }) => writes.delete(1));
    page.emit('focus');
    await pass(SECOND);
    expect([sent(), page.writes()]).toEqual([['POST /tasks'], []]);
  });
});

describe("a draft with the user's own id", () => {
  function declare(page) {
    declareTasks(page);
    const { library, client, api } = page;
    library.collection(client, api.tags.get).createdBy(api.tags.post, (data) => data);
    library.collection(client, api.labels.get).createdBy(api.labels.post, (data) => data);
  }

  test("takes its own children with it when it is discarded, and not another collection's with that id", async () => {
    const { open, pass, browser } = createScene();
    const page = await open({ declare });
    browser.setOnline(false);
    for (const list of [page.api.tags, page.api.labels]) {
      page.write(list.post, { data: { id: 'red' } });
      page.write(list('red').patch, { data: { shade: 1 } });
    }
    await pass();
    void page.outbox.discard(page.writes()[0].id);
    await pass();
    expect(page.writes().map(({ path }) => path)).toEqual(['/labels', '/labels/red']);
  });

  test('fails its child even if the page dies just after its refusal', async () => {
    const { open, pass, until, answers, browser, sent } = createScene();
    const page = await open({ declare });
    browser.setOnline(false);
    page.write(page.api.tags.post, { data: { id: 'red' } });
    page.write(page.api.tags('red').patch, { data: { shade: 1 } });
    await pass();
    answers.push(status(409));
    browser.setOnline(true);
    await until(() => page.statuses()[0] === 'failed');
    page.kill();
    const next = await open({ declare });
    expect([next.statuses(), sent()]).toEqual([['failed', 'failed'], ['POST /tags']]);
  });
});
