import type { Draft } from '../collections/drafts/draft.js';
import type { QueuedWrite, Store } from '../collections/state.js';
import type { Answer } from '../collections/writes/answer.js';
import type { Database } from './database.js';
import type { Closing, StoredWrite } from './stored.js';

// What one tab knows of one name's writes.
//
// Invariants:
// - Storage is the truth. A tab changes a record only if it has seen its latest revision, and then tells the others to look.
// - A record says `sending` before its request leaves, and is removed before its effect is confirmed in any cache.
// - An item that is not `failed` or unreadable has a pending write in the collections, which show and order it.

/** One write of the outbox. */
export interface Item {
  record: StoredWrite;
  /** Its key in storage. Without one it lives in this tab alone. */
  slot?: number | undefined;
  /** Resolves when the first attempt to store it has ended. */
  storing?: Promise<void>;
  /** Set if the record is only a stand-in for one that is damaged, or of a later version. */
  isUnreadable?: boolean;
  /** Whether it was stored before this page was loaded. */
  isRestored?: boolean;
  write?: QueuedWrite | undefined;
  draft?: Draft | undefined;
  /** When this tab may send it next. `retry()` and a reconnect bring that forward. */
  notBefore: number;
  /** Set if that happened during its latest attempt, whose 401 may then be that of a session which has been renewed. */
  isHurried?: boolean;
  /** Whether it has waited for the network, the server or the user, so that its user may have moved on. */
  hasWaited?: boolean;
  /** The mutation of this page that waits for it. It is not sent before that has passed its `onMutate`. */
  mutation?: { hasAsked: boolean; resolve(result: unknown): void; reject(error: unknown): void } | undefined;
  /** How it has ended if it is found gone, as another tab has said. */
  ending?: Ending | undefined;
}

/** How a write has left storage: with the server's answer, or with the error for its mutation. */
export type Ending = { answer: Answer } | { error: unknown };

export interface OutboxState {
  store: Store;
  /** That of the database and the channel, and the start of each lock's. */
  name: string;
  idempotencyHeader: string | undefined;
  database: Database;
  channel: BroadcastChannel | undefined;
  /** By id. */
  items: Map<string, Item>;
  /** The id of the write that creates each draft. */
  creates: WeakMap<Draft, string>;
  /** The records of a later version. Each holds back all writes after it. */
  barriers: Set<Item>;
  /** The last slot that this tab has read. */
  lastSlot: number;
  isLoaded: boolean;
  /** The time of the `close` that storage held at the start, which was not meant for this outbox. */
  formerClosingAt?: number | undefined;
  /** Aborts when the outbox closes. */
  closed: AbortSignal;
  /** Hears that an item has a new pending write, which is then to be sent. */
  onEntered(item: Item, write: QueuedWrite): void;
  /** Hears that the list of writes has changed. */
  onChange(): void;
  /** Hears that an outbox of this name was closed. */
  onClosing(closing: Closing): void;
}
