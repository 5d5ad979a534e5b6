import { nextMoment } from '../cache/writes/clock.js';
import { guardClients } from '../collections/drafts/hold.js';
import type { Keeper, Store } from '../collections/state.js';
import { track } from '../collections/views/entries.js';
import { redraw } from '../collections/views/redraw.js';
import { discard, hurry, retry } from './actions.js';
import { openChannel, type Notice } from './channel.js';
import { closeEverywhere, leave } from './closing.js';
import { createCourier } from './courier.js';
import { openDatabase } from './database.js';
import { enterDeclared } from './items.js';
import { keep, tieToStoredDrafts } from './keep.js';
import { createListing } from './listing.js';
import type { Outbox, OutboxOptions } from './outbox.js';
import { extendDehydration } from './persister.js';
import type { Item, OutboxState } from './state.js';
import { hear, look } from './sync.js';

// Joins an outbox's parts to one another, to the collections and to the browser.

/** For this many milliseconds after its start, the outbox remembers what it has sent, for a cache that is restored late. */
const RESTORE_WINDOW = 60_000;

/** The server has said how long to wait, which a reconnect does not change. */
const SERVER_BUSY: unknown[] = [429, 503];

/** How to stop each client's outbox in this tab, for when another replaces it. */
const stoppers = /* @__PURE__ */ new WeakMap<Store, () => unknown>();

/** Reads the stored writes. Until then, a request that may name one of their drafts waits. */
function load(outbox: OutboxState): Promise<void> {
  const { store } = outbox;
  const loading = look(outbox).then(() => {
    outbox.isLoaded = true;
    if (store.drafts.loading === loading) store.drafts.loading = undefined;
    const tying = tieToStoredDrafts(outbox);
    // Their keys may hold the ids of drafts that were not known.
    for (const query of store.entries.keys()) track(store, query);
    redraw(store);
    return tying;
  });
  store.drafts.loading = loading;
  guardClients(store.drafts);
  return loading;
}

export function openOutbox(store: Store, options: OutboxOptions): Outbox {
  stoppers.get(store)?.();
  const name = `keyweave-outbox:${options.name}`;
  const openedAt = nextMoment();
  const controller = new AbortController();
  const items = new Map<string, Item>();
  const listing = createListing(items);
  let stopped: Promise<void> | undefined;

  const outbox: OutboxState = {
    store,
    name,
    idempotencyHeader: options.idempotencyHeader,
    database: openDatabase(name, () => void look(outbox).then(onOnline)),
    channel: openChannel(name),
    items,
    creates: new WeakMap(),
    barriers: new Set(),
    lastSlot: 0,
    isLoaded: false,
    closed: controller.signal,
    onEntered: (item, write) => void ready.then(() => courier.deliver(item, write)),
    onChange() {
      if (Date.now() > openedAt + RESTORE_WINDOW) keeper.recent.length = 0;
      listing.update();
    },
    onClosing({ at, erase }) {
      if (at > openedAt) void stop(erase);
    },
  };
  const courier = createCourier(outbox);
  const keeper: Keeper = {
    keep: (write) => keep(outbox, write),
    isMoving: courier.isMoving,
    // A chain of declarations counts as a whole: a later one may override a default.
    onDeclared: () => queueMicrotask(() => enterDeclared(outbox)),
    recent: [],
  };
  const ready = load(outbox).then(listing.publish);

  function onOnline(): void {
    hurry(outbox, ({ record }) => !SERVER_BUSY.includes(record.error?.status));
  }

  /** Chromium drops the notices to a page that is paused, so a tab that the user returns to checks all that it shows. */
  function onFocus(): void {
    void ready.then(() => look(outbox, [...items.values()]));
  }

  function onNotice({ data: notice }: MessageEvent<Notice>): void {
    if (notice.type === 'close') outbox.onClosing(notice.closing);
    else void ready.then(() => hear(outbox, notice));
  }

  function stop(erase = false): Promise<void> | undefined {
    if (controller.signal.aborted) return stopped;
    controller.abort(new DOMException('The outbox was closed.', 'AbortError'));
    store.keeper = undefined;
    stopped = leave(outbox, erase);
    listing.publish();
    return stopped;
  }

  store.keeper = keeper;
  stoppers.set(store, stop);
  extendDehydration(store);
  addEventListener('online', onOnline, { signal: outbox.closed });
  addEventListener('focus', onFocus, { signal: outbox.closed });
  if (outbox.channel) outbox.channel.onmessage = onNotice;

  return {
    writes: listing.writes,
    ready,
    // As a handler, `retry` gets an event.
    retry: async (id) => (typeof id === 'string' ? retry(outbox, id) : hurry(outbox)),
    discard: (id) => discard(outbox, id),
    async close({ erase = false } = {}) {
      await Promise.all([stop(erase), closeEverywhere(outbox, erase)]);
    },
  };
}
