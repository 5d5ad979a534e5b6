import { connect, resultOf, type Stores } from './connection.js';
import { isStoredId, isStoredWrite, type Closing, type StoredId, type StoredWrite } from './stored.js';

// One name's storage. A write's `slot` is its key there, and rises in the order of storing. Each method is one
// transaction, and rejects if storage is full or missing.
//
// Full storage refuses to mark a write as `sending`, but still lets us delete. So each write has a seal, which says that
// its record is up to date, and which is broken where the record can't be changed.

const CLOSING = 'closing';

export interface Reading {
  /** The records after the given slot, with their slots. */
  added: [slot: number, record: unknown][];
  /** The records in the slots that were asked for. A removed one is `undefined`. */
  current: unknown[];
  /** The real ids of the drafts that were asked for, and of those that the added records hold. */
  ids: StoredId[];
  /** The latest. */
  closing: Closing | undefined;
}

export interface Database {
  add(record: StoredWrite): Promise<number>;
  read(after: number, slots: number[], drafts: string[] | 'all'): Promise<Reading>;
  /**
   * Stores the next revision of a record, unless that is gone or another tab was first. Gives its slot, which with
   * `toEnd` is a new one, or `undefined` if nothing was replaced.
   */
  replace(slot: number, record: StoredWrite, toEnd?: boolean): Promise<number | undefined>;
  breakSeal(id: string): Promise<unknown>;
  /** Removes writes, unless `isAllowed` refuses the record of the first. A draft's real id is stored in the same step. */
  remove(
    writes: { slot: number; id: string }[],
    isAllowed: (record: unknown) => boolean,
    id?: StoredId,
  ): Promise<boolean>;
  forgetIds(drafts: string[]): Promise<unknown>;
  noteClosing(closing: Closing): Promise<unknown>;
  erase(): Promise<unknown>;
  close(): void;
}

/** A record as it counts. With a broken seal, it may have been sent since, at any time and under any key. */
async function checkSeal({ seals }: Stores, record: unknown): Promise<unknown> {
  if (!isStoredWrite(record) || (await resultOf(seals.get(record.id)))) return record;
  const { revision, attempts } = record;
  const unknown = { status: 'sending', sentAt: undefined, keyedAt: undefined };
  return { ...record, ...unknown, revision: revision + 1, attempts: attempts + 1 };
}

async function read(stores: Stores, after: number, slots: number[], drafts: string[] | 'all'): Promise<Reading> {
  const { writes, ids, outbox } = stores;
  const range = IDBKeyRange.bound(after, Infinity, true);
  const [newSlots, newRecords, closing, ...asked] = await Promise.all([
    resultOf(writes.getAllKeys(range)),
    resultOf<unknown[]>(writes.getAll(range)),
    resultOf<Closing | undefined>(outbox.get(CLOSING)),
    ...slots.map((slot) => resultOf<unknown>(writes.get(slot))),
  ]);

  const held = newRecords.filter(isStoredWrite).flatMap(({ draftIds }) => draftIds);
  const idRequests = drafts === 'all' ? [ids.getAll()] : [...drafts, ...held].map((draft) => ids.getAll(draft));
  const [added, current, realIds] = await Promise.all([
    Promise.all(newRecords.map((record) => checkSeal(stores, record))),
    Promise.all(asked.map((record) => checkSeal(stores, record))),
    Promise.all(idRequests.map(resultOf<unknown[]>)),
  ]);
  return {
    added: added.map((record, index) => [newSlots[index] as number, record]),
    current,
    ids: realIds.flat().filter(isStoredId),
    closing,
  };
}

/** Stores a record with its seal, in a new slot unless one is given. */
function put({ writes, seals }: Stores, record: StoredWrite, slot?: number): Promise<number> {
  const request = writes.put(record, slot);
  seals.put(true, record.id);
  return resultOf(request) as Promise<number>;
}

export function openDatabase(name: string, onLateOpen?: () => void): Database {
  const { transact, close } = connect(name, onLateOpen);
  return {
    add: (record) =>
      transact('durable', (stores) => {
        const slot = put(stores, record);
        // Left to commit by itself, the transaction would need this page to live for another task.
        stores.writes.transaction.commit?.();
        return slot;
      }),

    read: (after, slots, drafts) => transact('read', (stores) => read(stores, after, slots, drafts)),

    replace: (slot, record, toEnd) =>
      transact('durable', async (stores) => {
        const stored: unknown = await resultOf(stores.writes.get(slot));
        // A change that found storage full has left it further behind, which is no conflict.
        if (!isStoredWrite(stored) || stored.id !== record.id || stored.revision >= record.revision) return undefined;
        const newSlot = await put(stores, record, toEnd ? undefined : slot);
        if (toEnd) stores.writes.delete(slot);
        return newSlot;
      }),

    breakSeal: (id) => transact('durable', ({ seals }) => seals.delete(id)),

    remove: (removed, isAllowed, realId) =>
      transact('durable', async (stores) => {
        const { writes, seals, ids } = stores;
        const first: unknown = await resultOf(writes.get(removed[0]!.slot));
        if (!isAllowed(await checkSeal(stores, first))) return false;
        for (const { slot, id } of removed) {
          writes.delete(slot);
          seals.delete(id);
        }
        if (realId) ids.put(realId, `${realId.draft}`);
        return true;
      }),

    forgetIds: (drafts) => transact('change', ({ ids }) => drafts.map((draft) => ids.delete(draft))),
    noteClosing: (closing) => transact('change', ({ outbox }) => outbox.put(closing, CLOSING)),
    erase: () => transact('durable', ({ writes, seals, ids }) => [writes, seals, ids].map((store) => store.clear())),
    close,
  };
}
