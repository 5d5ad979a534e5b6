import type { QueuedWrite } from '../collections/state.js';
import { jsonOf } from '../collections/writes/fields.js';
import { backOff } from '../values/back-off.js';
import { isPlainObject } from '../values/plain-data.js';
import { fail, remove, save } from './changes.js';
import { describeError } from './errors.js';
import { labelOf } from './recording.js';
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
  const progress = whenDue(item.record, circumstancesOf(outbox, write));
  const isSaved = await save(outbox, item, { ...item.record, ...progress });
  const { record } = item;
  if (!isSaved || record.status !== 'sending') return;
  // This tab was frozen just now. Another may have taken over, and have sent the writes behind this one too.
  if (Date.now() - record.sentAt! >= TAKE_OVER_AFTER) return;

  const sent = await send(outbox, write, record.key);
  // The record still says `sending`, which is how the next page knows that its fate is unknown.
  if (outbox.closed.aborted) return;
  // An answer counts even if another tab has taken the write over meanwhile.
  if ('answer' in sent) return remove(outbox, [item], sent);

  const { outcome, error, askedPause } = sent;
  const verdict = verdictOn(outcome, record, circumstancesOf(outbox, write));
  if (verdict === 'done') return remove(outbox, [item], { answer: { result: undefined } });
  if (verdict === 'failed') return fail(outbox, item, record, error);
  const pauseEnd = Math.min(Date.now() + Math.max(askedPause, backOff(record.attempts)), LATEST_TIME);
  return save(outbox, item, { ...record, ...afterVerdict(verdict, record, pauseEnd), error: describeError(error) });
}

/** Ends the attempt of a page that has died or frozen. */
export function takeOver(outbox: OutboxState, item: Item, write: QueuedWrite): Promise<unknown> {
  const { record } = item;
  const verdict = verdictOn('lost', record, circumstancesOf(outbox, write)) as 'repeat' | 'unsure';
  const error = { name: 'NetworkError', message: `${labelOf(record)} was sent, but no answer to it is known.` };
  return save(outbox, item, { ...record, ...afterVerdict(verdict, record, 0), error });
}
