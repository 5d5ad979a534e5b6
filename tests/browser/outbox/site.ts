import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { countingApi } from '../../core/outbox/counting-api';
import { deferred } from '../../support/async';
import { bundlePage } from '../../support/bundle-page.mjs';
import { json, serve } from '../../support/server';
import { launchChromium } from '../chromium';

const PAGE = new URL('page.ts', import.meta.url);

/** Waits until what `read` gives meets a matcher. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 15 });

/** Serves the page, and the counting API under `/api`. */
async function startServer(html) {
  const { db, applied, handle } = countingApi();
  const writes = [];
  const aborted = [];
  const plans = [];

  const { url } = await serve(async ({ method, url, text, headers }, response) => {
    // The browser's cache stands in for an app's service worker.
    if (!url.startsWith('/api/'))
      return response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'max-age=3600' }).end(html);
    // Chromium itself repeats a request if a connection that it has used before is cut.
    response.setHeader('connection', 'close');

    const path = url.slice('/api'.length);
    const name = `${method} ${path}`;
    const data = text ? JSON.parse(text) : undefined;
    if (method !== 'GET') writes.push({ name, data, headers, key: headers['idempotency-key'] });
    response.on('close', () => response.writableEnded || aborted.push(name));
    const apply = () => handle(method, path, data, headers);
    const index = plans.findIndex((plan) => plan.name === name);
    const answer = await (index < 0 ? apply() : plans.splice(index, 1)[0].act(apply));

    if (!answer) response.destroy();
    else if (answer.body === undefined) response.writeHead(answer.status, answer.headers).end(answer.text);
    else json(response, answer.body, answer.status, answer.headers);
  });

  /** Lets `act(apply)` answer the next request of this name. If it gives nothing, the connection is cut. */
  const once = (name, act) => void plans.push({ name, act });

  return {
    url,
    db,
    /** The writes that have arrived. */
    writes,
    /** The requests whose connection has ended before their answer. */
    aborted,
    sent: () => writes.map(({ name }) => name),
    applied: () => applied.map(({ name }) => name),
    titles: () => db.tasks.map(({ title }) => title),
    once,
    refuse: (name, status, headers?) => once(name, () => ({ status, headers, body: { reason: 'no' } })),
    /** Applies a write, and loses its answer. */
    loseAnswer: (name) => once(name, (apply) => void apply()),
    /** Keeps back the answer to a request until `release`. With `commit`, the request is applied first. */
    hold(name, { commit = false } = {}) {
      const [arrived, released] = [deferred(), deferred()];
      once(name, async (apply) => {
        const answer = commit && apply();
        arrived.resolve();
        return (await released.promise) ?? (answer || apply());
      });
      return { arrived: arrived.promise, release: released.resolve };
    },
  };
}

async function openTab(context, server, options) {
  const { url } = server;
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  onTestFinished(() => expect(errors).toEqual([]));
  await options.prepare?.(page);

  const tab = {
    page,
    /** Runs a function in the page, with `app` and one more argument. */
    run: (action, argument?) => page.evaluate(`(${action})(window.app, ${JSON.stringify(argument)})`),
    async reload(changes?) {
      await page.goto('about:blank');
      await page.goto(url);
      await page.evaluate((given) => window.start(given), { ...options, prepare: undefined, ...changes });
    },
    write: (...call) => tab.run((app, call) => app.write(...call), call),
    list: () => tab.run((app) => app.list()),
    titles: async () => (await tab.list())?.map(({ title }) => title),
    comments: (id) => tab.run((app, id) => app.comments(id)?.map(({ text }) => text), id),
    writes: () => tab.run((app) => app.outbox.writes.value),
    statuses: async () => (await tab.writes()).map(({ status }) => status),
    retry: (id?) => tab.run((app, id) => app.outbox.retry(id), id),
    discard: (id) => tab.run((app, id) => app.outbox.discard(id), id),
    close: (options?) => tab.run((app, options) => app.outbox.close(options), options),
    /** What each mutation of this page says. */
    mutations: () =>
      tab.run((app) =>
        app.mutations.map((observer) => {
          const { status, isPaused, data, error } = observer.getCurrentResult();
          return { status, isPaused, data, error: error && { name: error.name, status: error.status } };
        }),
      ),

    /** Creates a task, and gives its draft's id. */
    create: (title) => tab.run((app, title) => (app.write('POST /tasks', { title }), app.list().at(-1).id), title),
    /** Waits until there are this many writes, all of them stored, and gives them. */
    async stored(count) {
      await eventually(async () => (await tab.writes()).map(({ stored }) => stored)).toEqual(Array(count).fill(true));
      return tab.writes();
    },
    drained: () => eventually(tab.writes).toEqual([]),
    /** Ends the page's process, so that no code of the page can tidy up. */
    async kill() {
      const crashed = page.waitForEvent('crash');
      (await context.newCDPSession(page)).send('Page.crash').catch(() => {});
      await crashed;
      await page.close();
    },
    /** Stops the page's timers and events, which wait for it. Gives the way to thaw it. */
    async freeze() {
      const { arrived, release } = server.hold('GET /thaw');
      const frozen = tab.run(() => {
        const request = new XMLHttpRequest();
        request.open('GET', '/api/thaw', false);
        request.send();
      });
      await arrived;
      return () => (release({ status: 204 }), frozen);
    },
    /** Freezes the page in a way by which it misses what other tabs tell it. */
    async pause() {
      const session = await context.newCDPSession(page);
      await session.send('Debugger.enable');
      const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
      page.evaluate('debugger').catch(() => {});
      await paused;
      return () => session.send('Debugger.resume');
    },
    /** Sets the quota, by default to less than is used. */
    async fillStorage(quotaSize = 1) {
      const session = await context.newCDPSession(page);
      await session.send('Storage.overrideQuotaForOrigin', { origin: url, quotaSize });
    },
    /** Adds ballast until storage refuses even a little. */
    async useUpStorage() {
      const add = (size) => tab.inStore((store, size) => store.put('x'.repeat(size), 'ballast'), size, 'outbox');
      for (const size of [50_000, 5000, 500, 1]) {
        while (await add(size).catch(() => false));
      }
    },
    /** Runs `action` on the store of Ann's writes, and gives the result of the request that it returns. */
    inStore: (action, argument?, store = 'writes') =>
      page.evaluate(`new Promise((resolve, reject) => {
        indexedDB.open('keyweave-outbox:ann').onsuccess = ({ target: { result: database } }) => {
          const transaction = database.transaction('${store}', 'readwrite');
          const request = (${action})(transaction.objectStore('${store}'), ${JSON.stringify(argument)});
          transaction.oncomplete = () => resolve(request?.result);
          transaction.onabort = () => reject(transaction.error);
          database.close();
        };
      })`),
    records: (store?) => tab.inStore((store) => store.getAll(), undefined, store),
  };
  await tab.reload();
  return tab;
}

/** Starts one browser for a suite. The function that it returns gives a test its own server and storage. */
export function useSite() {
  let browser, html;
  beforeAll(async () => void ([browser, html] = await Promise.all([launchChromium(), bundlePage(PAGE)])));
  afterAll(() => browser.close());

  /** `options` are those of `start` in page.ts, and `prepare(page)`. The first tab has loaded the tasks a, b and c. */
  return async (options = {}, context?) => {
    const server = await startServer(html);
    context ??= await browser.newContext();
    onTestFinished(() => context.close());
    const open = (changes?) => openTab(context, server, { ...options, ...changes });
    const tab = await open();
    await eventually(tab.titles).toEqual(['a', 'b', 'c']);
    return {
      server,
      context,
      tab,
      open,
      offline: () => context.setOffline(true),
      online: () => context.setOffline(false),
    };
  };
}
