import { redraw } from '../collections/views/redraw.js';
import { createdRecord } from '../collections/writes/answer.js';
import { tell } from './channel.js';
import { describeError } from './errors.js';
import { adopt, finish } from './items.js';
import type { Ending, Item, OutboxState } from './state.js';
import type { StoredId, StoredWrite } from './stored.js';
import { look } from './sync.js';

// Each change of a write goes to storage first, then to this tab, then to the others. Where storage is full or missing,
// this tab goes on alone.

/** Stores a new write. The transaction begins before this returns. */
export async function storeNew(outbox: OutboxState, item: Item): Promise<void> {
  const adding = outbox.database.add(item.record);
  // This page may not live to see the transaction end.
  tell(outbox, { type: 'look' });
  item.slot = await adding.catch(() => undefined);
  tell(outbox, { type: 'look' });
  outbox.onChange();
}

/**
 * Stores a changed copy of an item's record as its next revision. False if the copy was not made from the latest, which
 * this tab has then read. A write with a new `order` goes behind all others. `error` is the original of the one it holds.
 */
export async function save(outbox: OutboxState, item: Item, changed: StoredWrite, error?: unknown): Promise<boolean> {
  const { database, items } = outbox;
  const isLatest = (): boolean => items.has(changed.id) && item.record.revision === changed.revision;
  if (!isLatest()) return false;
  const record = { ...changed, revision: changed.revision + 1 };
  const toEnd = record.order !== item.record.order;

  let { slot } = item;
  if (slot !== undefined) {
    try {
      slot = await database.replace(slot, record, toEnd);
    } catch {
      await database.breakSeal(record.id).catch(() => {});
    }
    if (slot === undefined) {
      await look(outbox, [item]);
      return false;
    }
    if (!isLatest()) return false;
  }
  if (toEnd) Object.assign(item, { slot, isRestored: false });
  adopt(outbox, item, record, error);
  redraw(outbox.store, !toEnd);
  tell(outbox, { type: 'look', id: record.id });
  return true;
}

/** An ending in a form that can cross to another tab. */
function portable(ending: Ending): Ending {
  if ('error' in ending) return { error: describeError(ending.error) };
  try {
    return structuredClone(ending);
  } catch {
    // The result is a `Response`, or what a schema has made of the body.
    return { answer: { ...ending.answer, result: undefined } };
  }
}

/** The real id that an answer gives to a write's draft. */
function realIdIn({ write }: Item, ending: Ending): StoredId | undefined {
  const create = write?.edits.find((edit) => edit.type === 'create');
  if (!create || !write?.draft?.isGenerated || !('answer' in ending)) return undefined;
  const real = createdRecord(create, ending.answer).id;
  return real === undefined ? undefined : { draft: write.draft.id, real, at: Date.now() };
}

/** Ends writes for good, unless `isAllowed` refuses what is stored of the first. Says whether it has. */
export async function remove(
  outbox: OutboxState,
  items: Item[],
  ending: Ending,
  isAllowed: (record: unknown) => boolean = () => true,
): Promise<boolean> {
  const { database } = outbox;
  for (const { storing, slot } of items) if (slot === undefined) await storing;
  const stored = items.filter(({ slot }) => slot !== undefined);
  const told = portable(ending);
  // Said first too, since this page may not outlive the removal.
  for (const { record } of items) tell(outbox, { type: 'ending', id: record.id, ending: told, record });

  if (stored.length) {
    const keys = stored.map(({ slot, record }) => ({ slot: slot!, id: record.id }));
    const isRemoved = await database
      .remove(keys, isAllowed, realIdIn(items[0]!, ending))
      // Full storage takes no real id, but still lets a record go.
      .catch(() => database.remove(keys, isAllowed))
      .catch(() => true);
    if (!isRemoved) {
      for (const { id } of keys) tell(outbox, { type: 'look', id });
      return false;
    }
  }
  // The last first, or taking back a create would fail those that need it.
  for (const item of [...items].reverse()) {
    tell(outbox, { type: 'look', id: item.record.id, ending: told });
    finish(outbox, item, ending);
  }
  return true;
}

export function hasNeverWaited({ hasWaited, record }: Item): boolean {
  return !hasWaited && record.attempts <= 1;
}

/** Whether the user who made a write is still waiting for it. */
export function isAwaited(item: Item): boolean {
  return !!item.mutation && hasNeverWaited(item);
}

/** Rolls a write back. It stays as `failed` unless it is awaited, and so ends in its mutation's error. */
export function fail(outbox: OutboxState, item: Item, record: StoredWrite, error: unknown): Promise<boolean> {
  if (isAwaited(item)) return remove(outbox, [item], { error });
  return save(outbox, item, { ...record, status: 'failed', error: describeError(error) }, error);
}
