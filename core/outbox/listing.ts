import { computed, signal, type ReadonlySignal } from '../signals/index.js';
import type { OutboxError } from './errors.js';
import type { Item } from './state.js';
import type { Status } from './verdict.js';

/**
 * One write of an outbox, as a user may be shown it.
 * @example const label = (write: OutboxWrite) => `${write.method} ${write.path}: ${write.status}`;
 */
export interface OutboxWrite {
  readonly id: string;
  readonly method: string;
  /** Without the base URL and the query: `/tasks/5`. */
  readonly path: string;
  readonly data: unknown;
  /** The time of `mutate`, in milliseconds. */
  readonly createdAt: number;
  /** An `unsure` write may or may not have arrived. A `failed` one was refused. Both wait for `retry(id)` or `discard`. */
  readonly status: Status;
  /** Whether it would survive a reload. */
  readonly stored: boolean;
  readonly error: OutboxError | undefined;
}

/** A longer list is made once for many changes, or sending it would take time that grows with its square. */
const BACKLOG = 200;

/** Milliseconds between the lists of a backlog, for each write in it. */
const PAUSE_PER_WRITE = 0.05;

export interface Listing {
  writes: ReadonlySignal<readonly OutboxWrite[]>;
  /** Says that the items have changed. A backlog's list follows a moment later. */
  update(): void;
  /** Brings the list up to date at once. */
  publish(this: void): void;
}

export function createListing(items: Map<string, Item>): Listing {
  const revision = signal(0);
  /** A write that has not changed stays the same object. */
  const listed = new WeakMap<object, OutboxWrite>();
  let isDue = false;

  function describe({ record, slot }: Item): OutboxWrite {
    const { id, method, path, data, createdAt, status, error } = record;
    const stored = slot !== undefined;
    if (listed.get(record)?.stored !== stored) {
      listed.set(record, { id, method, path: path.encoded || '/', data, createdAt, status, stored, error });
    }
    return listed.get(record)!;
  }

  function publish(): void {
    isDue = false;
    try {
      revision.value = revision.peek() + 1;
    } catch (error) {
      // A user's effect threw, which must not stop the outbox half way.
      void Promise.reject(error);
    }
  }

  return {
    writes: computed(() => {
      void revision.value;
      return Array.from(items.values(), describe).sort((a, b) => a.createdAt - b.createdAt);
    }),
    publish,
    update() {
      if (items.size <= BACKLOG) return publish();
      if (!isDue) setTimeout(publish, items.size * PAUSE_PER_WRITE);
      isDue = true;
    },
  };
}
