import { UNKNOWN_FATE } from '../values/transient.js';

// What becomes of a write before and after each attempt. This is pure: storage, tabs and time are the caller's.
//
//              ┌────────── repeat, wait, sign-in ──────────┐
//              ▼                                           │
//   mutate ─► waiting ─► sending ──────────────────────────┤─ done ─► (gone)
//              ▲  │                                        ├─ unsure ─► unsure ─┐
//              │  └─ its key has expired ─► unsure ─┐      └─ failed ─► failed ─┤
//              └─────────────── retry(id) ──────────┴───────────────────────────┘
//
// Invariants:
// - A write that may have arrived is sent again by itself only if arriving twice does no harm.
// - `retry(id)` allows one more attempt that may arrive, and no second.
// - Only the server's refusal, an error before anything can have arrived, or the abort of a write that may arrive twice
//   makes one `failed`.

export type Status = 'waiting' | 'sending' | 'unsure' | 'failed';

/** How far a write has got. These fields are part of the stored format. */
export interface Progress {
  status: Status;
  attempts: number;
  /** When the latest attempt began. */
  sentAt?: number | undefined;
  /** When it may be sent next. `null` waits for a sign-in. */
  notBefore: number | null;
  /** Whether an attempt that has ended may have arrived. */
  mayHaveArrived: boolean;
  /** Whether the user has asked for it to be sent again, whatever the risk. */
  isApproved: boolean;
  /** When the server may first have seen its key. Missing if an attempt that may have arrived went without. */
  keyedAt?: number | undefined;
}

export interface Circumstances {
  /** Whether it is a plain merge or removal, which may arrive twice. */
  isIdempotent: boolean;
  isRemoval: boolean;
  /** Whether its attempts carry its key. */
  sendsKey: boolean;
  now: number;
}

/**
 * How an attempt ended without a result: by a status outside 2xx; `lost`, with no readable answer or with its page;
 * `stopped` before it left, as when a schema refused the data; or `abandoned` by its caller after it had left.
 */
export type Outcome = number | 'lost' | 'stopped' | 'abandoned';

/**
 * - `done`: it has had its effect.
 * - `repeat`: its fate is unknown, and it is sent again after a pause.
 * - `wait`: it was not applied, and is sent again after a pause.
 * - `sign-in`: it is sent again after `retry()`, a reconnect or a reload.
 * - `unsure`: its fate is unknown, and only the user can say whether to send it again.
 * - `failed`: it was refused.
 */
export type Verdict = 'done' | 'repeat' | 'wait' | 'sign-in' | 'unsure' | 'failed';

/** A write that is new to the server. */
export const UNSENT: Progress = {
  status: 'waiting',
  attempts: 0,
  sentAt: undefined,
  notBefore: 0,
  mayHaveArrived: false,
  isApproved: false,
  keyedAt: undefined,
};

/** For how long a server is trusted to remember an idempotency key: 24 hours. */
const KEY_LIFE = 86_400_000;

export const UNAUTHORIZED = 401;
const NOT_FOUND = 404;
const CONFLICT = 409;

/** These say that the request was not handled, and may be later. */
const PASSING = [408, 429, 503];

function hasTrustedKey({ keyedAt }: Progress, { sendsKey, now }: Circumstances): boolean {
  return sendsKey && keyedAt !== undefined && now - keyedAt < KEY_LIFE;
}

function canRepeat(write: Progress, circumstances: Circumstances): boolean {
  return circumstances.isIdempotent || hasTrustedKey(write, circumstances);
}

/** What a `waiting` write becomes when it is due: `sending`, or `unsure` if a repeat is no longer safe. */
export function whenDue(write: Progress, circumstances: Circumstances): Progress {
  const { mayHaveArrived, isApproved, attempts } = write;
  if (mayHaveArrived && !isApproved && !canRepeat(write, circumstances)) return { ...write, status: 'unsure' };

  const { sendsKey, now } = circumstances;
  const firstSeenAt = mayHaveArrived ? write.keyedAt : now;
  const keyedAt = sendsKey ? firstSeenAt : undefined;
  return { ...write, status: 'sending', attempts: attempts + 1, sentAt: now, keyedAt };
}

export function verdictOn(outcome: Outcome, write: Progress, circumstances: Circumstances): Verdict {
  // As `failed` it would be retried under a new key.
  if (outcome === 'stopped') return write.mayHaveArrived ? 'unsure' : 'failed';
  // An edit that was aborted for a newer one must not hold that one back.
  if (outcome === 'abandoned') return circumstances.isIdempotent ? 'failed' : 'unsure';
  if (outcome === 'lost' || UNKNOWN_FATE.includes(outcome)) {
    return canRepeat(write, circumstances) ? 'repeat' : 'unsure';
  }
  if (PASSING.includes(outcome)) return 'wait';
  if (outcome === UNAUTHORIZED) return 'sign-in';
  if (outcome === NOT_FOUND && circumstances.isRemoval) return 'done';
  // By this a server says that it is still handling the earlier request with that key.
  if (outcome === CONFLICT && write.mayHaveArrived && hasTrustedKey(write, circumstances)) return 'wait';
  return 'failed';
}

/** What a `sending` write becomes by a verdict that leaves it pending. `pauseEnd` is when it may go again. */
export function afterVerdict(
  verdict: Exclude<Verdict, 'done' | 'failed'>,
  write: Progress,
  pauseEnd: number,
): Progress {
  if (verdict === 'wait') return { ...write, status: 'waiting', notBefore: pauseEnd };
  if (verdict === 'sign-in') return { ...write, status: 'waiting', notBefore: null };
  const status = verdict === 'repeat' ? 'waiting' : 'unsure';
  return { ...write, status, notBefore: pauseEnd, mayHaveArrived: true, isApproved: false };
}

/** What an `unsure` write becomes by `retry(id)`. */
export function approved(write: Progress): Progress {
  return { ...write, status: 'waiting', notBefore: 0, isApproved: true };
}
