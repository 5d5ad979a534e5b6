import { redraw } from '../collections/views/redraw.js';
import { createdRecord, type Answer } from '../collections/writes/answer.js';
import { adopt, finish } from './items.js';
import { tell, type Ending, type Item, type OutboxState } from './state.js';
import { errorOf, type StoredId, type StoredWrite } from './stored.js';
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
 * Changes the record `from`. False if that is no longer the latest, which this tab has then read. With `toEnd` the write
 * goes behind all others. `error` is the original of the one in `changes`.
 */
export async function save(
  outbox: OutboxState,
  item: Item,
  from: StoredWrite,
  changes: Partial<StoredWrite>,
  { toEnd, error }: { toEnd?: boolean; error?: unknown } = {},
): Promise<boolean> {
  if (outbox.closed.aborted || !outbox.items.has(from.id) || item.record.revision !== from.revision) return false;
  const record = { ...from, ...changes, revision: from.revision + 1 };
  const { slot } = item;
  if (slot !== undefined) {
    const newSlot = await outbox.database.replace(slot, from.revision, record, toEnd).catch(() => slot);
    if (newSlot === undefined) {
      await look(outbox, [item]);
      return false;
    }
    if (!outbox.items.has(from.id)) return false;
    if (toEnd) Object.assign(item, { slot: newSlot, isRestored: false });
  }
  adopt(outbox, item, record, error);
  redraw(outbox.store, !toEnd);
  tell(outbox, { type: 'look', id: record.id });
  return true;
}

function tellEnding(outbox: OutboxState, id: string, ending: Ending): void {
  try {
    tell(outbox, { type: 'ending', id, ending: 'error' in ending ? { error: errorOf(ending.error) } : ending });
  } catch {
    // The result, such as a `Response`, can't cross to another tab.
    tellEnding(outbox, id, { answer: { ...(ending as { answer: Answer }).answer, result: undefined } });
  }
}

/** The real id that an answer gives to a write's draft. */
function realIdIn({ write }: Item, ending: Ending): StoredId | undefined {
  const create = write?.draft?.isGenerated && write.edits.find((edit) => edit.type === 'create');
  const real = create && 'answer' in ending ? createdRecord(create, ending.answer).id : undefined;
  return real === undefined ? undefined : { draft: write!.draft!.id, real, at: Date.now() };
}

/** Ends writes for good, unless `isAllowed` refuses what is stored of the first. Says whether it has. */
export async function remove(
  outbox: OutboxState,
  items: Item[],
  ending: Ending,
  isAllowed: (record: unknown) => boolean = () => true,
): Promise<boolean> {
  for (const { storing, slot } of items) if (slot === undefined) await storing;
  const slots = items.flatMap(({ slot }) => slot ?? []);
  if (slots.length) {
    const { database } = outbox;
    // Said first, so that a tab which finds the record gone knows why.
    for (const item of items) tellEnding(outbox, item.record.id, ending);
    const isRemoved = await database
      .remove(slots, isAllowed, realIdIn(items[0]!, ending))
      // Full storage takes no real id, but still lets a record go.
      .catch(() => database.remove(slots, isAllowed))
      .catch(() => true);
    if (!isRemoved) return false;
  }
  // The last first, or taking back a create would fail those that need it.
  for (const item of [...items].reverse()) {
    finish(outbox, item, ending);
    tell(outbox, { type: 'look', id: item.record.id });
  }
  return true;
}
