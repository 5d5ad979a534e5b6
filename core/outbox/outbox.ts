import type { ReadonlySignal } from '../signals/index.js';
import type { OutboxWrite } from './listing.js';

/**
 * The options of `createOutbox`.
 * @example { name: user.id, idempotencyHeader: 'Idempotency-Key' }
 */
export interface OutboxOptions {
  /** Whose writes these are. Another name never sees or sends them. */
  name: string | number;
  /** The header by which the server recognises a repeat. With it, a write whose fate is unknown is sent again. */
  idempotencyHeader?: string | undefined;
}

/**
 * The stored writes of one user.
 * @example const [waiting] = useSignal(outbox.writes, (writes) => writes.length);
 */
export interface Outbox {
  /** The writes of every tab that have not succeeded yet, oldest first. */
  readonly writes: ReadonlySignal<readonly OutboxWrite[]>;
  /** Resolves when the stored writes are read. It waits for neither collections nor the network, and never rejects. */
  readonly ready: Promise<void>;
  /** Tries the `waiting` writes now. Only with its id does it send an `unsure` write, or a `failed` one. */
  retry(this: void, id?: string): Promise<void>;
  /** Drops a write and takes it back, with those that need it. False if it is `sending`, or gone. */
  discard(this: void, id: string): Promise<boolean>;
  /** Stops this name in every tab, and aborts its requests. Call it before the credentials change. */
  close(this: void, options?: { erase?: boolean }): Promise<void>;
}
