import { createLocks } from './locks';
import { createRandom } from './random';
import { createScheduler } from './scheduler';
import { createStorage } from './storage';

// A browser whose every task is a step that a seed chooses, so that a page can be frozen or killed between any two.

/**
 * `loadPage` comes from `compilePage`. `serve({ method, path, data, headers })` gives an answer, or nothing to cut the
 * connection.
 */
export function createBrowser(loadPage, serve, seed = 0) {
  const random = createRandom(seed);
  const scheduler = createScheduler(random);
  const storage = createStorage(scheduler);
  const { locksOf, releaseAll } = createLocks(scheduler);
  const channels = new Set();
  const travelling = new Set();

  function channelsOf(page) {
    return class {
      constructor(name) {
        channels.add(Object.assign(this, { name, post: scheduler.queue(page) }));
      }
      postMessage(message) {
        for (const other of page.isDead ? [] : channels) {
          if (other === this || other.name !== this.name) continue;
          const data = structuredClone(message);
          other.post(() => channels.has(other) && !other.page?.isDeaf && other.onmessage?.({ data }));
        }
      }
      page = page;
      close = () => channels.delete(this);
    };
  }

  function fetchOf(page) {
    return (url, { method, headers, body, signal }) =>
      new Promise((resolve, reject) => {
        if (page.isDead) return;
        signal?.addEventListener('abort', () => reject(signal.reason));
        const request = { method, path: url, data: body && JSON.parse(body), headers: Object.fromEntries(headers) };
        const trip = { page, arrive };
        function arrive() {
          if (!travelling.delete(trip)) return;
          const answer = browser.isOnline && serve(request);
          scheduler.queue(page)(() => {
            if (answer) resolve(new Response(JSON.stringify(answer.body), answer));
            else reject(new TypeError('Failed to fetch'));
          });
        }
        travelling.add(trip);
        scheduler.queue()(arrive);
      });
  }

  function open() {
    const page = { isFrozen: false, isDead: false, isDeaf: false, taskCount: 0 };
    const events = new EventTarget();
    const post = scheduler.queue(page);
    const navigator = Object.defineProperty({ locks: locksOf(page) }, 'onLine', { get: () => browser.isOnline });
    page.library = loadPage({
      ...scheduler.timersOf(page),
      navigator,
      fetch: fetchOf(page),
      indexedDB: storage.indexedDBOf(page),
      IDBKeyRange: storage.IDBKeyRange,
      BroadcastChannel: channelsOf(page),
      addEventListener: events.addEventListener.bind(events),
      Date: new Proxy(Date, { get: (_, name) => (name === 'now' ? () => Math.floor(scheduler.now) : Date[name]) }),
      Math: Object.create(Math, { random: { value: random } }),
      crypto: { getRandomValues: (bytes) => bytes.map(() => random() * 256) },
    });
    page.emit = (type) => post(() => events.dispatchEvent(new Event(type)));

    page.kill = () => {
      page.isDead = true;
      browser.pages = browser.pages.filter((other) => other !== page);
      storage.abortAll(page);
      releaseAll(page);
      // What is on its way arrives now or never. One that arrives after its repeat is beyond any client.
      for (const trip of travelling) {
        if (trip.page === page && random() < 0.5) trip.arrive();
        if (trip.page === page) travelling.delete(trip);
      }
    };
    browser.pages.push(page);
    return page;
  }

  const browser = {
    random,
    scheduler,
    storage,
    open,
    pages: [],
    isOnline: true,
    setOnline(isOnline) {
      browser.isOnline = isOnline;
      if (isOnline) for (const page of browser.pages) page.emit('online');
    },
  };
  return browser;
}
