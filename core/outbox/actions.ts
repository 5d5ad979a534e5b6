import { nextMoment } from '../cache/writes/clock.js';
import { labelOf } from '../keys/link.js';
import { remove, save } from './changes.js';
import { inOrder, wakeAll } from './items.js';
import { randomKey } from './recording.js';
import type { Item, OutboxState } from './state.js';
import { isStoredWrite } from './stored.js';
import { approved, UNSENT } from './verdict.js';

// What a user can do about writes that wait or have gone wrong.

/** Lets the waiting writes go now, as far as `isDue` agrees. */
export function hurry(outbox: OutboxState, isDue: (item: Item) => boolean = () => true): void {
  for (const item of outbox.items.values()) {
    if (isDue(item)) Object.assign(item, { notBefore: 0, isHurried: true });
  }
  wakeAll(outbox);
}

/** An item, and after it those that can't be sent without its draft, or without theirs. */
function withDependents(outbox: OutboxState, item: Item): Item[] {
  if (!item.record.draft) return [item];
  const needing = inOrder(outbox).filter(({ record }) => record.needs.length);
  const found = new Set([item]);
  // A set's iteration also visits what is added meanwhile.
  for (const { record } of found) {
    if (!record.draft) continue;
    for (const other of needing) if (other.record.needs.includes(record.id)) found.add(other);
  }
  return [item, ...needing.filter((other) => other !== item && found.has(other))];
}

/** Servers check permission before they look a key up, so this answer to a repeat says nothing of the first attempt. */
const FORBIDDEN = 403;

/** To the server this is usually a new write, since it may have stored its refusal under the old key. */
function startAfresh(outbox: OutboxState, item: Item): Promise<boolean> {
  const { record } = item;
  const keepsKey = record.mayHaveArrived && record.error?.status === FORBIDDEN;
  const progress = keepsKey ? approved(record) : { ...UNSENT, key: randomKey() };
  return save(outbox, item, { ...record, ...progress, order: nextMoment(), error: undefined });
}

export async function retry(outbox: OutboxState, id: string): Promise<void> {
  const item = outbox.items.get(id);
  if (!item || item.isUnreadable) return;

  const { record } = item;
  if (record.status === 'waiting') {
    hurry(outbox, (each) => each === item);
  } else if (record.status === 'unsure') {
    await save(outbox, item, { ...record, ...approved(record) });
  } else if (record.status === 'failed') {
    const failed = withDependents(outbox, item).filter((each) => each.record.status === 'failed');
    await Promise.all(failed.map((each) => startAfresh(outbox, each)));
  }
}

export async function discard(outbox: OutboxState, id: string): Promise<boolean> {
  const item = outbox.items.get(id);
  if (!item || item.record.status === 'sending') return false;
  const error = new DOMException(`${labelOf(item.record)} was discarded from the outbox.`, 'AbortError');

  const { revision } = item.record;
  // Another tab may have ended it a moment ago, or have begun to send it. A `sending` that this tab has got beyond is only
  // what full storage has left.
  const isIdle = (stored: unknown): boolean =>
    isStoredWrite(stored) ? stored.status !== 'sending' || stored.revision <= revision : !!item.isUnreadable;
  return remove(outbox, withDependents(outbox, item), { error }, isIdle);
}
