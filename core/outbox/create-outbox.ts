import { nextMoment } from '../cache/writes/clock.js';
import type { AnyQueryClient } from '../cache/writes/receive.js';
import { guardClients } from '../collections/drafts/hold.js';
import type { Keeper, Store } from '../collections/state.js';
import { storeOf } from '../collections/store.js';
import { track } from '../collections/views/entries.js';
import { redraw } from '../collections/views/redraw.js';
import type { ReadonlySignal } from '../signals/index.js';
import { discard, hurry, retry } from './actions.js';
import { createCourier } from './courier.js';
import { openDatabase } from './database.js';
import { adopt, enter, finish } from './items.js';
import { keep } from './keep.js';
import { createListing, type OutboxWrite } from './listing.js';
import { extendDehydration } from './persister.js';
import { isNewlyDeclared } from './replay.js';
import { tell, type Item, type Notice, type OutboxState } from './state.js';
import { look } from './sync.js';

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

/** The characters of an HTTP token. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** For this many milliseconds after its start, the outbox remembers what it has sent, for a cache that is restored late. */
const RESTORE_WINDOW = 60_000;

/** The server has said how long to wait, which a reconnect does not change. */
const SERVER_BUSY = [429, 503];

/** How to stop each client's outbox in this tab, for when another replaces it. */
const stoppers = /* @__PURE__ */ new WeakMap<Store, () => unknown>();

function checkOptions(options: OutboxOptions | undefined): void {
  const { name, idempotencyHeader } = options ?? {};
  if (!(typeof name === 'string' && name) && !Number.isFinite(name)) {
    throw new TypeError('createOutbox() needs a "name" that says whose writes it keeps, such as the id of the user.');
  }
  if (
    idempotencyHeader !== undefined &&
    !(typeof idempotencyHeader === 'string' && HEADER_NAME.test(idempotencyHeader))
  ) {
    throw new TypeError(`createOutbox(): "idempotencyHeader" must be the name of a header, such as 'Idempotency-Key'.`);
  }
}

function idleOutbox(): Outbox {
  const done = Promise.resolve();
  const { writes } = createListing(new Map());
  return { writes, ready: done, retry: () => done, discard: async () => false, close: () => done };
}

/** Reads the stored writes. Until then, a request that may name one of their drafts waits. */
function load(outbox: OutboxState): Promise<void> {
  const { store } = outbox;
  const loading = look(outbox).then(() => {
    outbox.isLoaded = true;
    if (store.drafts.loading === loading) store.drafts.loading = undefined;
    // Their keys may hold the ids of drafts that were not known.
    for (const query of store.entries.keys()) track(store, query);
    redraw(store);
  });
  store.drafts.loading = loading;
  guardClients(store.drafts);
  return loading;
}

/** Gives the writes that have waited for their collection their patches, oldest first. */
function enterDeclared(outbox: OutboxState): void {
  for (const item of outbox.items.values()) {
    if (!isNewlyDeclared(outbox, item)) continue;
    const { notBefore } = item;
    enter(outbox, item);
    adopt(outbox, item, item.record);
    item.notBefore = notBefore;
  }
  redraw(outbox.store);
}

function openOutbox(store: Store, options: OutboxOptions): Outbox {
  const name = `keyweave-outbox:${options.name}`;
  const openedAt = nextMoment();
  const closing = new AbortController();
  const items = new Map<string, Item>();
  const listing = createListing(items);
  const outbox: OutboxState = {
    store,
    name,
    idempotencyHeader: options.idempotencyHeader,
    database: openDatabase(name),
    channel: typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(name),
    items,
    lastSlot: 0,
    barriers: new Set(),
    endings: new Map(),
    isLoaded: false,
    closed: closing.signal,
    heldUpAt: 0,
    onEntered: (item, write) => void courier.deliver(item, write),
    onChange() {
      if (Date.now() > openedAt + RESTORE_WINDOW) keeper.recent.length = 0;
      listing.update();
    },
  };
  const courier = createCourier(outbox, () => ready);
  const keeper: Keeper = {
    keep: (write) => keep(outbox, write),
    isMoving: courier.isMoving,
    // A chain of declarations counts as a whole: a later one may override a default.
    onDeclared: () => queueMicrotask(() => enterDeclared(outbox)),
    recent: [],
  };
  const ready = load(outbox).then(() => listing.update(true));

  async function stop(erase?: boolean): Promise<void> {
    const wasOpen = !closing.signal.aborted;
    const error = new DOMException('The outbox was closed.', 'AbortError');
    closing.abort(error);
    if (store.keeper === keeper) store.keeper = undefined;
    removeEventListener('online', onOnline);
    outbox.channel?.close();
    const storing = [...items.values()].map((item) => item.storing);
    for (const item of [...items.values()].reverse()) finish(outbox, item, { error });
    listing.update(true);

    await Promise.all(storing);
    const database = wasOpen ? outbox.database : erase && openDatabase(name);
    if (!database) return;
    if (erase) await database.erase().catch(() => {});
    database.close();
  }

  function onNotice(notice: Notice): void {
    if (notice.type === 'close') {
      if (notice.at > openedAt) void stop(notice.erase);
    } else if (notice.type === 'ending') {
      if (items.has(notice.id)) outbox.endings.set(notice.id, notice.ending);
    } else {
      void ready.then(() => look(outbox, [items.get(notice.id!) ?? []].flat()));
    }
  }

  const onOnline = (): void => hurry(outbox, ({ record }) => !SERVER_BUSY.includes(record.error?.status ?? 0));

  store.keeper = keeper;
  stoppers.set(store, stop);
  extendDehydration(store);
  addEventListener('online', onOnline);
  if (outbox.channel) outbox.channel.onmessage = ({ data }: MessageEvent<Notice>) => onNotice(data);

  return {
    writes: listing.writes,
    ready,
    retry: (id) => retry(outbox, typeof id === 'string' ? id : undefined),
    discard: (id) => discard(outbox, id),
    close({ erase = false } = {}) {
      tell(outbox, { type: 'close', erase, at: nextMoment() });
      return stop(erase);
    },
  };
}

/**
 * Keeps the writes of a `QueryClient`'s collections in IndexedDB until the server has answered them, so that they survive
 * a lost connection, a reload and a closed tab. On a server it does nothing.
 * @example const outbox = createOutbox(queryClient, { name: user.id, idempotencyHeader: 'Idempotency-Key' });
 */
export function createOutbox(queryClient: AnyQueryClient, options: OutboxOptions): Outbox {
  const store = storeOf('createOutbox()', queryClient);
  checkOptions(options);
  if (typeof document === 'undefined' && typeof indexedDB === 'undefined') return idleOutbox();
  stoppers.get(store)?.();
  return openOutbox(store, options);
}
