// Transactions on one name's IndexedDB database.

const STORE_NAMES = ['writes', 'seals', 'ids', 'outbox'] as const;

/** Opening can hang, as behind another tab's upgrade. After this many milliseconds, storage is missing until it opens. */
const OPENING_LIMIT = 10_000;

export type Stores = Record<(typeof STORE_NAMES)[number], IDBObjectStore>;

/** A `durable` change has reached the disk when it completes, and so survives a power cut. Any other may be undone by one. */
export type Access = 'read' | 'change' | 'durable';

export interface Connection {
  /** Gives the result of `work` once its transaction is complete. `work` may await only `resultOf`. */
  transact<T>(this: void, access: Access, work: (stores: Stores) => T | Promise<T>): Promise<T>;
  /** Transactions that have been asked for still finish. */
  close(this: void): void;
}

export function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function open(name: string, mayCreate: boolean): Promise<IDBDatabase> {
  // With no version given, this also opens a database that a later release has upgraded.
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => {
    if (!mayCreate) return request.transaction!.abort();
    for (const store of STORE_NAMES) request.result.createObjectStore(store, { autoIncrement: store === 'writes' });
  };
  return resultOf(request);
}

function begin(database: IDBDatabase, access: Access): [IDBTransaction, Stores] {
  const mode = access === 'read' ? 'readonly' : 'readwrite';
  const durability = access === 'durable' ? 'strict' : 'relaxed';
  const transaction = database.transaction(STORE_NAMES, mode, { durability });
  const stores = Object.fromEntries(STORE_NAMES.map((name) => [name, transaction.objectStore(name)]));
  return [transaction, stores as Stores];
}

/** `onLateOpen` hears that the database has opened after it was given up on. */
export function connect(name: string, onLateOpen?: () => void): Connection {
  let current: IDBDatabase | undefined;
  let isClosed = false;
  let opening = start(true);

  /** Safari drops connections. A database that was deleted stays so: in a new one, each write would seem to be sent. */
  function reopen(): void {
    current?.close();
    current = undefined;
    if (!isClosed) opening = start(false);
  }

  function start(mayCreate: boolean): Promise<IDBDatabase> {
    const started = new Promise<IDBDatabase>((resolve, reject) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        reject(new Error('IndexedDB does not open.'));
      }, OPENING_LIMIT);
      function use(database: IDBDatabase): void {
        database.onclose = reopen;
        // Staying open would block a later release's upgrade, and the clearing of site data.
        database.onversionchange = reopen;
        current = database;
        resolve(database);
        if (isClosed) close();
        else if (isLate) onLateOpen?.();
      }
      void open(name, mayCreate)
        .then(use, reject)
        .finally(() => clearTimeout(timer));
    });
    started.catch(() => {});
    return started;
  }

  function close(): void {
    isClosed = true;
    // The transactions that wait for `opening` begin first.
    const closeNow = (): void => current?.close();
    opening.then(closeNow, closeNow);
  }

  async function transact<T>(access: Access, work: (stores: Stores) => T | Promise<T>): Promise<T> {
    // Once it is open nothing is awaited, so that a write is on its way to the disk within `mutate`.
    const [transaction, stores] = begin(current ?? (await opening), access);
    const completed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const [, result] = await Promise.all([completed, work(stores)]);
    return result;
  }

  return { transact, close };
}
