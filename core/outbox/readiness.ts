import { idsOf, idsWithin } from '../collections/drafts/real-ids.js';
import type { QueuedWrite } from '../collections/state.js';
import type { Item, OutboxState } from './state.js';

// What may keep a write from being sent, besides the earlier writes that its collection makes it wait for.

/** The tab that made a write has this many milliseconds to send it, before another may. */
export const HEAD_START = 1000;

export function isOnline(): boolean {
  return globalThis.navigator?.onLine !== false;
}

export function isAnotherTabsNew({ mutation, isRestored, record }: Item): boolean {
  return !mutation && !isRestored && !record.revision;
}

export function isBehindBarrier({ barriers }: OutboxState, { slot = Infinity }: Item): boolean {
  return [...barriers].some((barrier) => barrier.slot! < slot);
}

/** Whether a write whose turn it is needs a create that is lost, has failed, or was retried without it. */
export function isOrphan({ items }: OutboxState, { record }: Item, write: QueuedWrite): boolean {
  const creates = record.needs.flatMap((id) => items.get(id)?.record ?? []);
  if (creates.some(({ status, order }) => status === 'failed' || order > record.order)) return true;
  const { draftIds } = record;
  return draftIds.length > 0 && idsWithin(idsOf(write.request)).some((id) => draftIds.includes(String(id)));
}

/** Milliseconds until a write whose turn it is may be sent. `Infinity` if that takes an event. */
export function delayOf(outbox: OutboxState, item: Item, write: QueuedWrite): number {
  const { status, order } = item.record;
  if (status !== 'waiting' || write.isUndeclared || isBehindBarrier(outbox, item) || !isOnline()) return Infinity;
  const headStart = isAnotherTabsNew(item) ? Math.min(order + HEAD_START - Date.now(), HEAD_START) : 0;
  return Math.max(item.notBefore - Date.now(), headStart);
}
