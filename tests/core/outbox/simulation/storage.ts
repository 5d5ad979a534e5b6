import { loadIndexedDB } from './bundles';

/** One IndexedDB for all pages. It can be full, and a page's death aborts its transactions. */
export function createStorage(scheduler) {
  const { IDBFactory, IDBKeyRange } = loadIndexedDB({ postTask: scheduler.queue() });
  const factory = new IDBFactory();
  const running = new Map();
  let blocked;

  function abort(transaction) {
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
  }

  /** As in Chromium, full storage accepts a `put` and then aborts its transaction. */
  function watchPuts(store) {
    const put = store.put.bind(store);
    store.put = (...given) => {
      const request = put(...given);
      request.addEventListener('success', () => storage.isFull && abort(store.transaction));
      return request;
    };
  }

  /** A page hears of a transaction's end in a task of its own, and may die before that. */
  function watch(transaction, page, post) {
    running.set(transaction, page);
    transaction.commit = () => {};
    transaction.addEventListener('error', (event) => page.isDead && event.stopImmediatePropagation(), true);
    for (const name of transaction.objectStoreNames) watchPuts(transaction.objectStore(name));
    for (const type of ['complete', 'abort']) {
      let handler;
      Object.defineProperty(transaction, `on${type}`, { get: () => null, set: (given) => (handler = given) });
      transaction.addEventListener(type, () => (running.delete(transaction), post(() => handler())));
    }
    return transaction;
  }

  function indexedDBOf(page) {
    const post = scheduler.queue(page);
    function open(name) {
      const request = factory.open(name);
      let onSuccess;
      Object.defineProperty(request, 'onsuccess', { get: () => null, set: (given) => (onSuccess = given) });
      request.addEventListener('success', () => {
        const answer = () => post(onSuccess);
        if (blocked) blocked.push(answer);
        else answer();
        const begin = request.result.transaction.bind(request.result);
        request.result.transaction = (...given) => {
          if (page.isDead) throw new Error('This page is dead.');
          return watch(begin(...given), page, post);
        };
      });
      return request;
    }
    return { open };
  }

  const storage = {
    isFull: false,
    factory,
    IDBKeyRange,
    indexedDBOf,
    /** Keeps each `open` from answering. Gives the way to end that. */
    block() {
      blocked = [];
      return () => {
        for (const answer of blocked) answer();
        blocked = undefined;
      };
    },
    abortAll: (page) => running.forEach((owner, transaction) => owner === page && abort(transaction)),
  };
  return storage;
}
