import { nextMoment } from '../cache/writes/clock.js';
import type { Id } from '../collections/drafts/draft.js';
import { redraw } from '../collections/views/redraw.js';
import { beginAttempt, endAttempt } from '../collections/writes/attempt.js';
import { outdatedBy, refetchDue } from '../collections/writes/outdated.js';
import { confirm, withdraw } from '../collections/writes/outcome.js';
import { wake } from '../collections/writes/queue.js';
import { registerFailedDraft, replay } from './replay.js';
import type { Ending, Item, OutboxState } from './state.js';
import { errorOf, type OutboxError, type StoredWrite } from './stored.js';

// Keeps this tab's collections and mutations in step with what a record says, whichever tab wrote it.

/** A repeat that is due within this many milliseconds is worth holding fresh data for, which may include the write. */
const BRIEF_PAUSE = 1000;

/** An error of another tab, or a stored one, as something to throw. */
export function asError(error: OutboxError | undefined): Error {
  const { name, message, status, body } = error ?? {};
  const made =
    name === 'AbortError' ? new DOMException(message, name) : Object.assign(new Error(message), { name, status });
  // Loggers skip it, as they do the body of the original.
  return Object.defineProperty(made, 'body', { value: body });
}

/** Ends an item's part in this tab's caches and in its mutation. */
export function conclude(outbox: OutboxState, item: Item, ending: Ending): void {
  const { store } = outbox;
  const { write, mutation } = item;
  item.write = item.mutation = undefined;
  if (write && 'answer' in ending) {
    write.sentAt ??= nextMoment();
    confirm(store, write, ending.answer);
  } else if (write && 'error' in ending) {
    withdraw(store, write, ending.error);
  }
  redraw(store, 'answer' in ending);

  // A mutation refetches by itself, after its `onSuccess`.
  if (!mutation && write && !outbox.closed.aborted) refetchDue(store, outdatedBy(store, write));
  if ('answer' in ending) mutation?.resolve(ending.answer.result);
  else mutation?.reject(ending.error);
}

/** Drops an item that has left storage. */
export function finish(outbox: OutboxState, item: Item, ending: Ending): void {
  if (!outbox.items.delete(item.record.id)) return;
  outbox.endings.delete(item.record.id);
  conclude(outbox, item, ending);
  if (outbox.barriers.delete(item)) wakeAll(outbox);
  outbox.onChange();
}

export function wakeAll({ items }: OutboxState): void {
  for (const { write } of items.values()) if (write) wake(write);
}

/** The items that can't be sent without this one's draft, or without theirs. */
export function dependentsOf({ items }: OutboxState, item: Item): Item[] {
  const idsOf = ({ record }: Item): Id[] => (record.draft ? [`${record.draft.id}`] : []);
  const drafts = new Set(idsOf(item));
  const dependents: Item[] = [];
  for (const other of drafts.size ? [...items.values()].sort((a, b) => a.record.order - b.record.order) : []) {
    if (other === item || !other.record.needs.some((id) => drafts.has(id))) continue;
    dependents.push(other);
    for (const id of idsOf(other)) drafts.add(id);
  }
  return dependents;
}

/** Gives an item a pending write. One that can't be made fails in this tab, and stays stored as it is. */
export function enter(outbox: OutboxState, item: Item): void {
  try {
    item.write = replay(outbox, item);
    outbox.onEntered(item, item.write);
  } catch (error) {
    item.write = undefined;
    item.record = { ...item.record, status: 'failed', error: errorOf(error) };
  }
}

/** Takes a record as an item's latest. `error` is the original of the one that it holds. The caller redraws. */
export function adopt(outbox: OutboxState, item: Item, record: StoredWrite, error?: unknown): void {
  if (outbox.closed.aborted) return;
  item.record = record;
  item.notBefore = record.notBefore ?? Infinity;
  if (record.status !== 'failed' && !item.write) enter(outbox, item);

  const { write } = item;
  const { status, mayHaveArrived } = item.record;
  if (status === 'failed') {
    conclude(outbox, item, { error: error ?? asError(item.record.error) });
    registerFailedDraft(outbox, item);
  } else if (write && !write.outcome) {
    const isAboutToRepeat = status === 'waiting' && mayHaveArrived && item.notBefore < Date.now() + BRIEF_PAUSE;
    if (status === 'sending' || isAboutToRepeat) beginAttempt(write);
    else endAttempt(outbox.store, write);
    write.isUnsure = status === 'unsure';
    wake(write);
  }
  outbox.onChange();
}
