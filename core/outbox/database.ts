import type { StoredId, StoredWrite } from './stored.js';

// One IndexedDB database for each name. A write's `slot` is its key there, and rises in the order of storing. Each
// method is one transaction, and rejects if storage is full or missing.

const WRITES = 'writes';
const IDS = 'ids';

export interface Reading {
  /** The records after the given slot, with their slots. */
  added: [slot: number, record: unknown][];
  /** The records in the slots that were asked for. A removed one is `undefined`. */
  current: unknown[];
  ids: StoredId[];
}

export interface Database {
  add(record: StoredWrite): Promise<number>;
  /** `drafts` are those whose real ids are wanted, or all of them. */
  read(after: number, slots: number[], drafts: string[] | 'all'): Promise<Reading>;
  /**
   * Replaces a record, unless it is gone or has changed since `revision`. Gives its slot, which with `toEnd` is a new
   * one, or `undefined` if nothing was replaced.
   */
  replace(slot: number, revision: number, record: StoredWrite, toEnd?: boolean): Promise<number | undefined>;
  /** Removes records, unless `isAllowed` refuses the first. A draft's real id is stored in the same step. */
  remove(slots: number[], isAllowed: (record: unknown) => boolean, id?: StoredId): Promise<boolean>;
  forgetIds(drafts: string[]): Promise<void>;
  erase(): Promise<void>;
  /** Transactions that have begun still finish. */
  close(): void;
}

function open(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    // With no version given, this also opens a database that a later release has upgraded.
    const request = indexedDB.open(name);
    request.onupgradeneeded = () => {
      request.result.createObjectStore(WRITES, { autoIncrement: true });
      request.result.createObjectStore(IDS);
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Makes its requests, and gives the function that reads their results once the transaction is complete. */
type Work<T> = (writes: IDBObjectStore, ids: IDBObjectStore) => () => T;

export function openDatabase(name: string): Database {
  let connection: IDBDatabase | undefined;
  const opening = open(name).then((database) => {
    // Or this tab would block a later release's upgrade, and the user's clearing of site data.
    database.onversionchange = () => database.close();
    return (connection = database);
  });
  opening.catch(() => {});

  async function transact<T>(mode: IDBTransactionMode, work: Work<T>): Promise<T> {
    // Once it is open nothing is awaited, so that a write is on its way to the disk within `mutate`.
    const transaction = (connection ?? (await opening)).transaction([WRITES, IDS], mode);
    const result = work(transaction.objectStore(WRITES), transaction.objectStore(IDS));
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return result();
  }

  /** Runs `change` with the record in a slot, in the transaction that has read it. */
  function withRecord<T>(
    slot: number,
    change: (record: unknown, ...stores: Parameters<Work<T>>) => () => T,
  ): Promise<T> {
    return transact('readwrite', (writes, ids) => {
      let result: () => T;
      const request = writes.get(slot);
      request.onsuccess = () => (result = change(request.result, writes, ids));
      return () => result();
    });
  }

  return {
    add: (record) =>
      transact('readwrite', (writes) => {
        const request = writes.add(record);
        // Left to commit by itself, the transaction would need this page to live for another task.
        writes.transaction.commit?.();
        return () => request.result as number;
      }),

    read: (after, slots, drafts) =>
      transact('readonly', (writes, ids) => {
        const range = IDBKeyRange.bound(after, Infinity, true);
        const [keys, records] = [writes.getAllKeys(range), writes.getAll(range)];
        const current = slots.map((slot) => writes.get(slot));
        const realIds = drafts === 'all' ? [ids.getAll()] : drafts.map((draft) => ids.getAll(draft));
        return () => ({
          added: keys.result.map((slot, index) => [slot as number, records.result[index]]),
          current: current.map((request): unknown => request.result),
          ids: realIds.flatMap((request) => request.result as StoredId[]),
        });
      }),

    replace: (slot, revision, record, toEnd) =>
      withRecord(slot, (stored, writes) => {
        // A change that found storage full has left it behind, which is no conflict.
        if (!stored || (stored as StoredWrite).revision > revision) return () => undefined;
        if (toEnd) writes.delete(slot);
        const request = toEnd ? writes.add(record) : writes.put(record, slot);
        return () => request.result as number;
      }),

    remove: (slots, isAllowed, id) =>
      withRecord(slots[0]!, (stored, writes, ids) => {
        if (!isAllowed(stored)) return () => false;
        for (const slot of slots) writes.delete(slot);
        if (id) ids.put(id, `${id.draft}`);
        return () => true;
      }),

    forgetIds: (drafts) =>
      transact('readwrite', (_, ids) => {
        for (const draft of drafts) ids.delete(draft);
        return () => {};
      }),

    erase: () =>
      transact('readwrite', (writes, ids) => {
        writes.clear();
        ids.clear();
        return () => {};
      }),

    close: () =>
      void opening.then(
        (database) => database.close(),
        () => {},
      ),
  };
}
