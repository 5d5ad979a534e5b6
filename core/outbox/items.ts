import { nextMoment } from '../cache/writes/clock.js';
import type { QueuedWrite } from '../collections/state.js';
import { redraw } from '../collections/views/redraw.js';
import { beginAttempt, endAttempt } from '../collections/writes/attempt.js';
import { outdatedBy } from '../collections/writes/outdated.js';
import { confirm, withdraw } from '../collections/writes/outcome.js';
import { wake } from '../collections/writes/queue.js';
import { refetchDue } from '../collections/writes/refetch-due.js';
import { labelOf } from '../keys/link.js';
import { describeError, reviveError } from './errors.js';
import { isNewlyDeclared, registerFailedDraft, replay } from './replay.js';
import type { Ending, Item, OutboxState } from './state.js';
import type { StoredWrite } from './stored.js';

// Keeps this tab's collections and mutations in step with what a record says, whichever tab wrote it.

/** A repeat that is due within this many milliseconds is worth holding fresh data for, which may include the write. */
const BRIEF_PAUSE = 1000;

/** Ends an item's part in this tab's caches and in its mutation. */
function conclude(outbox: OutboxState, item: Item, ending: Ending): void {
  const { store } = outbox;
  const { write, mutation } = item;
  item.write = item.mutation = undefined;
  if (!write) return;

  if ('answer' in ending) {
    write.sentAt ??= nextMoment();
    confirm(store, write, ending.answer);
    mutation?.resolve(ending.answer.result);
  } else {
    withdraw(store, write, ending.error);
    mutation?.reject(ending.error);
  }
  redraw(store, 'answer' in ending);
  // A mutation refetches by itself, after its `onSuccess`.
  if (!mutation && !outbox.closed.aborted) refetchDue(store, outdatedBy(store, write));
}

export function wakeAll({ items }: OutboxState): void {
  for (const { write } of items.values()) if (write) wake(write);
}

/** Drops an item that has left storage. */
export function finish(outbox: OutboxState, item: Item, ending: Ending): void {
  if (!outbox.items.delete(item.record.id)) return;
  conclude(outbox, item, ending);
  if (outbox.barriers.delete(item)) wakeAll(outbox);
  outbox.onChange();
}

/** Gives an item a pending write. One that can't be made fails in this tab, and stays stored as it is. */
function enter(outbox: OutboxState, item: Item): void {
  try {
    item.write = replay(outbox, item);
    outbox.onEntered(item, item.write);
  } catch (error) {
    item.write = undefined;
    item.record = { ...item.record, status: 'failed', error: describeError(error) };
  }
}

/** Brings an item's write into the state that its record says. `error` is the original of the one in the record. */
function reflect(outbox: OutboxState, item: Item, error?: unknown): void {
  const { write } = item;
  const { status, mayHaveArrived } = item.record;
  if (status === 'failed') {
    conclude(outbox, item, { error: error ?? reviveError(item.record.error) });
    registerFailedDraft(outbox, item);
  } else if (write) {
    const isAboutToRepeat = status === 'waiting' && mayHaveArrived && item.notBefore < Date.now() + BRIEF_PAUSE;
    if (status === 'sending' || isAboutToRepeat) beginAttempt(write);
    else endAttempt(outbox.store, write);
    if (status === 'unsure' && !write.isUnsure) {
      // Only fresh data can tell the user whether it has arrived. The courier refetches these when its attempts have ended.
      for (const query of outdatedBy(outbox.store, write)) outbox.store.postponed.add(query);
    }
    write.isUnsure = status === 'unsure';
    wake(write);
  }
  outbox.onChange();
}

/** The user has asked for a write again that its caller had aborted. */
function forgetAbort(write: QueuedWrite): void {
  const { init } = write.request;
  if (init?.signal?.aborted) write.request = { ...write.request, init: { ...init, signal: null } };
}

/** Takes a record as an item's latest. `error` is the original of the one that it holds. The caller redraws. */
export function adopt(outbox: OutboxState, item: Item, record: StoredWrite, error?: unknown): void {
  // Another tab has retried it before this one learnt that it had failed.
  const hasMissedFailure = record.order !== item.record.order || (record.status !== 'failed' && !!item.write?.outcome);
  if (hasMissedFailure) conclude(outbox, item, { error: item.write?.error ?? new Error(`${labelOf(record)} failed.`) });

  if (item.write && record.isApproved && !item.record.isApproved) forgetAbort(item.write);
  item.record = record;
  item.notBefore = record.notBefore ?? Infinity;
  if (record.status !== 'failed' && !item.write) enter(outbox, item);
  reflect(outbox, item, error);
}

/** The items in the order in which they joined the queue. */
export function inOrder({ items }: OutboxState): Item[] {
  return [...items.values()].sort((a, b) => a.record.order - b.record.order);
}

/** Gives the writes that have waited for their collection their patches. */
export function enterDeclared(outbox: OutboxState): void {
  for (const item of inOrder(outbox)) {
    if (!isNewlyDeclared(outbox, item)) continue;
    enter(outbox, item);
    reflect(outbox, item);
  }
  redraw(outbox.store);
}
