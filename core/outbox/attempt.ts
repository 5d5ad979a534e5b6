import type { QueuedWrite } from '../collections/state.js';
import { sendRequest } from '../collections/writes/attempt.js';
import { jsonOf } from '../collections/writes/fields.js';
import { backOff, retryAfter } from '../values/back-off.js';
import { isPlainObject } from '../values/plain-data.js';
import { isInterruption } from '../values/transient.js';
import { remove, save } from './changes.js';
import type { Item, OutboxState } from './state.js';
import { errorOf, type StoredWrite } from './stored.js';
import { canRepeat, verdictOn, type Circumstances, type Outcome } from './verdict.js';

// One attempt to send a write whose turn it is, under its lock: mark it, send it, and store what the outcome means.

/** For how long a server is trusted to remember an idempotency key: 24 hours. */
const KEY_LIFE = 24 * 3_600_000;

/** A POST may do anything, whatever its patch is, and a JSON Patch may add to a list. */
function isIdempotent({ edits, request, link }: QueuedWrite): boolean {
  const isPlain = request.method === 'PATCH' ? isPlainObject(jsonOf(link)) : request.method !== 'POST';
  return isPlain && edits.every(({ type }) => type === 'merge' || type === 'remove');
}

function circumstancesOf({ idempotencyHeader }: OutboxState, write: QueuedWrite, record: StoredWrite): Circumstances {
  return {
    isIdempotent: isIdempotent(write),
    isRemoval: write.edits.some((edit) => edit.removes),
    hasTrustedKey: !!idempotencyHeader && Date.now() - record.keyedAt! < KEY_LIFE,
    mayHaveArrived: record.mayHaveArrived,
  };
}

/** Whether a refusal need only be the mutation's error, since the user who made the write is still waiting for it. */
export function isFresh({ mutation, hasWaited, record }: Item): boolean {
  return !!mutation && !hasWaited && record.attempts <= 1;
}

/** Rolls a write back. It stays as `failed`, unless its mutation's error is enough. */
export function fail(outbox: OutboxState, item: Item, from: StoredWrite, error: unknown): Promise<boolean> {
  if (isFresh(item)) return remove(outbox, [item], { error });
  return save(outbox, item, from, { status: 'failed', error: errorOf(error) }, { error });
}

function outcomeOf(response: Response | undefined, error: unknown): Outcome {
  if (response) return response.ok ? 'lost' : response.status;
  return isInterruption(error) ? 'lost' : 'unsent';
}

/** Runs `send` with a signal that aborts with any of `signals`. */
async function withSignal<T>(
  signals: (AbortSignal | null | undefined)[],
  send: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signals.find((signal) => signal?.aborted)!.reason);
  if (signals.some((signal) => signal?.aborted)) abort();
  for (const signal of signals) signal?.addEventListener('abort', abort);
  try {
    return await send(controller.signal);
  } finally {
    for (const signal of signals) signal?.removeEventListener('abort', abort);
  }
}

async function send(outbox: OutboxState, item: Item, write: QueuedWrite): Promise<unknown> {
  const { record } = item;
  const { idempotencyHeader, closed } = outbox;
  const headers = [...(write.request.headers ?? [])];
  if (idempotencyHeader) headers.push([idempotencyHeader, `"${record.key}"`]);

  let response: Response | undefined;
  let result: unknown;
  try {
    result = await withSignal([closed, write.request.init?.signal], (signal) =>
      sendRequest(write, (given) => (response = given), { headers, init: { signal } }),
    );
  } catch (error) {
    // The record still says `sending`, which is how the next page knows that its fate is unknown.
    if (closed.aborted) return;
    const verdict = verdictOn(outcomeOf(response, error), circumstancesOf(outbox, write, record));
    if (verdict === 'failed') return fail(outbox, item, record, error);
    if (verdict !== 'done') {
      const asked = response ? retryAfter(response.headers) : NaN;
      return save(outbox, item, record, {
        status: verdict === 'unsure' ? 'unsure' : 'waiting',
        notBefore: verdict === 'sign-in' ? null : Date.now() + Math.max(asked || 0, backOff(record.attempts)),
        mayHaveArrived: record.mayHaveArrived || verdict === 'repeat' || verdict === 'unsure',
        // The user's leave to repeat it is used up by an attempt that may have arrived.
        isApproved: record.isApproved && verdict !== 'repeat' && verdict !== 'unsure',
        error: errorOf(error),
      });
    }
  }
  // An answer counts even if another tab has taken the write over meanwhile.
  return remove(outbox, [item], { answer: { result, location: response?.headers.get('location') } });
}

/**
 * Sends a write if it is safe to, and `canSend` says that it is possible. A record that says `sending` here was left so
 * by a page that has died or frozen.
 */
export async function attempt(outbox: OutboxState, item: Item, write: QueuedWrite, canSend: boolean): Promise<unknown> {
  const { record } = item;
  const wasLeft = record.status === 'sending';
  const mayHaveArrived = record.mayHaveArrived || wasLeft;
  const isApproved = record.isApproved && !wasLeft;

  if (mayHaveArrived && !isApproved && !canRepeat(circumstancesOf(outbox, write, record))) {
    const message = `${record.method} ${record.path.encoded} was sent, but no answer to it is known.`;
    const error = wasLeft ? { name: 'NetworkError', message } : record.error;
    return save(outbox, item, record, { status: 'unsure', mayHaveArrived, isApproved, error });
  }
  if (!canSend) return wasLeft && save(outbox, item, record, { status: 'waiting', mayHaveArrived, isApproved });

  const now = Date.now();
  // A key that an attempt which may have arrived went without can't be trusted.
  const keyedAt = mayHaveArrived ? record.keyedAt : outbox.idempotencyHeader ? now : undefined;
  const marked = {
    status: 'sending',
    attempts: record.attempts + 1,
    sentAt: now,
    keyedAt,
    mayHaveArrived,
    isApproved,
  } as const;
  return (await save(outbox, item, record, marked)) && send(outbox, item, write);
}
