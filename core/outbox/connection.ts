// Transactions on one name's IndexedDB database.

const STORE_NAMES = ['writes', 'seals', 'ids', 'outbox'] as const;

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

export function connect(name: string): Connection {
  let current: IDBDatabase | undefined;
  let isClosed = false;
  let opening = start(true);

  function start(mayCreate: boolean): Promise<IDBDatabase> {
    current = undefined;
    const started = open(name, mayCreate).then((database) => {
      // Safari drops connections. A database that was deleted stays so: in a new one, each write would seem to be sent.
      const reopen = (): void => {
        database.close();
        if (!isClosed) opening = start(false);
      };
      database.onclose = reopen;
      // Staying open would block a later release's upgrade, and the clearing of site data.
      database.onversionchange = reopen;
      current = database;
      return database;
    });
    started.catch(() => {});
    return started;
  }

  return {
    async transact(access, work) {
      // Once it is open nothing is awaited, so that a write is on its way to the disk within `mutate`.
      const [transaction, stores] = begin(current ?? (await opening), access);
      const completed = new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      const [, result] = await Promise.all([completed, work(stores)]);
      return result;
    },

    close() {
      isClosed = true;
      opening.then((database) => database.close()).catch(() => {});
    },
  };
}
