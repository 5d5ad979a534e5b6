import { countingApi } from './counting-api';
import { openApp } from './simulation/app';
import { createBrowser } from './simulation/browser';
import { compilePage } from './simulation/bundles';

const loadPage = await compilePage();

/** A simulated browser and the counting API, with no page open yet. `answers` take the place of the next writes' own. */
export function createScene() {
  const { db, handle } = countingApi();
  const requests = [];
  const answers = [];

  function serve(request) {
    const { method, path, data, headers } = request;
    const apply = () => (path.startsWith('/shop/') ? { status: 200, body: data } : handle(method, path, data, headers));
    if (method === 'GET') return apply();
    requests.push({ ...request, at: browser.scheduler.now });
    return answers.length ? answers.shift()(apply) : apply();
  }
  const browser = createBrowser(loadPage, serve);
  const { pass, step } = browser.scheduler;

  /** Runs `action` with the database's stores, and gives the result of the request that it returns. */
  async function inStorage(action) {
    const opening = browser.storage.factory.open('keyweave-outbox:ann');
    await pass();
    const names = [...opening.result.objectStoreNames];
    const transaction = opening.result.transaction(names, 'readwrite');
    const request = action(Object.fromEntries(names.map((name) => [name, transaction.objectStore(name)])));
    await pass();
    return request?.result;
  }

  return {
    browser,
    db,
    requests,
    answers,
    pass,
    inStorage,
    sent: () => requests.map(({ method, path }) => `${method} ${path}`),
    async open(options?) {
      const page = openApp(browser, options);
      await pass();
      return page;
    },
    /** Runs tasks one by one until `isReached`. */
    async until(isReached) {
      while (!isReached()) if (!(await step(browser.scheduler.now + 60_000))) throw new Error('It was never reached.');
    },
  };
}
