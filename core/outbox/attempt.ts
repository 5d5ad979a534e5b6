import type { QueuedWrite } from '../collections/state.js';
import { jsonOf } from '../collections/writes/fields.js';
import { labelOf } from '../keys/link.js';
import { backOff } from '../values/back-off.js';
import { isPlainObject } from '../values/plain-data.js';
import { fail, isAwaited, remove, save } from './changes.js';
import { describeError } from './errors.js';
import { send } from './send.js';
import type { Item, OutboxState } from './state.js';
import { afterVerdict, verdictOn, whenDue, type Circumstances } from './verdict.js';

// One attempt at a write whose turn it is: mark it, send it, and store what the outcome means.

/** After this many milliseconds, an attempt is taken to be that of a frozen tab. */
export const TAKE_OVER_AFTER = 60_000;

/** A `Retry-After` of hundreds of digits is `Infinity`, which no record may hold. */
const LATEST_TIME = Number.MAX_SAFE_INTEGER;

/** A POST may do anything, whatever its patch is, and a JSON Patch may add to a list. */
function isIdempotent({ edits, request, link }: QueuedWrite): boolean {
  if (request.method === 'POST' || (request.method === 'PATCH' && !isPlainObject(jsonOf(link)))) return false;
  return edits.every(({ type }) => type === 'merge' || type === 'remove');
}

function circumstancesOf({ idempotencyHeader }: OutboxState, write: QueuedWrite): Circumstances {
  return {
    isIdempotent: isIdempotent(write),
    isRemoval: write.edits.some((edit) => edit.removes),
    sendsKey: !!idempotencyHeader,
    now: Date.now(),
  };
}

/** Sends a `waiting` write, if that is safe. The caller holds the attempt's lock. */
export async function attempt(outbox: OutboxState, item: Item, write: QueuedWrite): Promise<unknown> {
  const due = whenDue(item.record, circumstancesOf(outbox, write));
  const isSaved = await save(outbox, item, { ...item.record, ...due });
  const { record } = item;
  if (!isSaved || record.status !== 'sending') return;
  // This tab was frozen just now. Another may have taken over, and have sent the writes behind this one too.
  if (Date.now() - record.sentAt! >= TAKE_OVER_AFTER) return;

  item.isHurried = false;
  const sent = await send(outbox, write, record.key);
  // The record still says `sending`, which is how the next page knows that its fate is unknown.
  if (outbox.closed.aborted) return;
  // An answer counts even if another tab has taken the write over meanwhile.
  if ('answer' in sent) return remove(outbox, [item], sent);

  const { outcome, error, askedPause } = sent;
  const verdict = verdictOn(outcome, record, circumstancesOf(outbox, write));
  if (verdict === 'done') return remove(outbox, [item], { answer: { result: undefined } });
  // Whoever aborts a write that they are waiting for gets the error, as without an outbox.
  if (verdict === 'failed' || (outcome === 'abandoned' && isAwaited(item))) return fail(outbox, item, record, error);
  const pauseEnd = Math.min(Date.now() + Math.max(askedPause, backOff(record.attempts)), LATEST_TIME);
  const progress = afterVerdict(verdict === 'sign-in' && item.isHurried ? 'wait' : verdict, record, pauseEnd);
  return save(outbox, item, { ...record, ...progress, error: describeError(error) });
}

/** Ends the wait of a write whose caller has aborted it. Only this page knows of that, so it must be stored at once. */
export function giveUp(outbox: OutboxState, item: Item, write: QueuedWrite, reason: unknown): Promise<unknown> {
  const { record } = item;
  const verdict = verdictOn(record.mayHaveArrived ? 'abandoned' : 'stopped', record, circumstancesOf(outbox, write));
  if (verdict === 'failed') return fail(outbox, item, record, reason);
  return save(outbox, item, { ...record, ...afterVerdict('unsure', record, 0), error: describeError(reason) });
}

/** Ends the attempt of a page that has died or frozen. */
export function takeOver(outbox: OutboxState, item: Item, write: QueuedWrite): Promise<unknown> {
  const { record } = item;
  const verdict = verdictOn('lost', record, circumstancesOf(outbox, write)) as 'repeat' | 'unsure';
  const error = { name: 'NetworkError', message: `${labelOf(record)} was sent, but no answer to it is known.` };
  return save(outbox, item, { ...record, ...afterVerdict(verdict, record, 0), error });
}
