// What the outcome of an attempt means for a write. This is pure: storage, tabs and time are the caller's.
//
//              ┌────────── repeat, wait, sign-in ──────────┐
//              ▼                                           │
//   mutate ─► waiting ─► sending ──────────────────────────┤─ done ─► (gone)
//              ▲  ▲                                        ├─ unsure ─► unsure ─┐
//              │  │                                        └─ failed ─► failed ─┤
//              │  └──────────────────── retry(id) ──────────────────────────────┘
//              └─ a reload, for all but `unsure` and `failed`
//
// Invariants:
// - A write that may have arrived is sent again by itself only if arriving twice does no harm.
// - Only the server's refusal, or an error before anything was sent, makes a write `failed`.

/**
 * How an attempt ended without a result: by a status outside 2xx; `lost`, with no readable answer or with its page; or
 * `unsent`, as when a schema refused the data.
 */
export type Outcome = number | 'lost' | 'unsent';

export interface Circumstances {
  /** Whether it is a plain merge or removal, which may arrive twice. */
  isIdempotent: boolean;
  isRemoval: boolean;
  /** Whether the server is trusted to recognise a repeat by its key. */
  hasTrustedKey: boolean;
  /** Whether an earlier attempt may have arrived. */
  mayHaveArrived: boolean;
}

/**
 * - `done`: it has had its effect.
 * - `repeat`: its fate is unknown, and it is sent again after a pause.
 * - `wait`: it was not applied, and is sent again after a pause.
 * - `sign-in`: it is sent again after `retry()`, a reconnect or a reload.
 * - `unsure`: its fate is unknown, and only the user can say whether to send it again.
 * - `failed`: it was refused.
 */
export type Verdict = 'done' | 'repeat' | 'wait' | 'sign-in' | 'unsure' | 'failed';

const UNAUTHORIZED = 401;
const NOT_FOUND = 404;
const CONFLICT = 409;

/** A server may fail after its commit, and a gateway may give up on a server that goes on. */
const UNKNOWN_FATE = [500, 502, 504];

/** These say that the request was not handled, and may be later. */
const PASSING = [408, 429, 503];

export function canRepeat({ isIdempotent, hasTrustedKey }: Circumstances): boolean {
  return isIdempotent || hasTrustedKey;
}

export function verdictOn(outcome: Outcome, write: Circumstances): Verdict {
  if (outcome === 'unsent') return 'failed';
  if (outcome === 'lost' || UNKNOWN_FATE.includes(outcome)) return canRepeat(write) ? 'repeat' : 'unsure';
  if (PASSING.includes(outcome)) return 'wait';
  if (outcome === UNAUTHORIZED) return 'sign-in';
  if (outcome === NOT_FOUND && write.isRemoval) return 'done';
  // By this a server says that it is still handling the earlier request with that key.
  if (outcome === CONFLICT && write.mayHaveArrived && write.hasTrustedKey) return 'wait';
  return 'failed';
}
