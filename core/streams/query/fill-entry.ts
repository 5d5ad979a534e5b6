import type { Query, QueryContext } from '../../cache/query-client.js';
import {
  fetchingQuery,
  hidePromiseBehindData,
  optionsOfObservers,
  setData,
  setUpdatedAt,
} from '../../cache/tanstack-internals.js';
import { onAbort } from '../../values/abort.js';
import type { StreamItem } from '../formats/format.js';
import { readItems } from '../items.js';
import type { Feed } from '../reconnect.js';
import type { Source } from '../source.js';
import { unfinishedNow } from './unfinished.js';

/** Makes a query's data of one iteration's items. */
export interface Fold {
  add(item: StreamItem): void;
  /** The data so far. Later items don't change what it gave. */
  read(): unknown;
}

/** How long a feed that nobody watches may take to give its first item, in milliseconds. */
const FIRST_ITEM_WAIT = 1000;

/** Ends an iteration that has given enough. */
const ENOUGH = {};

/** The entries whose stream has run in this program, and has ended or been stopped if it is not running still. */
export const started = /* @__PURE__ */ new WeakSet<Query>();

function storeUnfinished(query: Query, data: unknown): void {
  setData(query, data, unfinishedNow());
}

/**
 * For a fetch that is about to resolve with only a part. TanStack stores what a `queryFn` gives as whole, so this corrects
 * it at once. It also stores it beforehand, since solid-query 6 sends the browser the first data that it sees.
 */
function leaveUnfinished(query: Query, data: unknown, { client }: QueryContext): void {
  started.delete(query);
  storeUnfinished(query, data);
  const stop = client.getQueryCache().subscribe((event) => {
    if (event.query !== query || query.state.fetchStatus !== 'idle') return;
    stop();
    setUpdatedAt(query, unfinishedNow());
  });
}

/**
 * The `queryFn` of a stream. While its entry is watched, it shows the data as it grows. Unwatched, as in a server render,
 * it shows nothing until it resolves, and leaves a feed early, since that might never end.
 */
export async function fillEntry(source: Source, fold: Fold, context: QueryContext | undefined): Promise<unknown> {
  const query = context?.client && fetchingQuery(context);
  const controller = new AbortController();
  const feed: Feed = { controller, attempts: 0 };
  /** Set from an item until it shows. */
  let isBehind = false;
  let tick: ReturnType<typeof setTimeout> | undefined;

  const isWatched = (): boolean => optionsOfObservers(query).some((options) => !options.isServerRender);

  function show(): void {
    tick = undefined;
    if (!isBehind || !isWatched() || context!.signal.aborted) return;
    isBehind = false;
    storeUnfinished(query!, fold.read());
  }

  function showSoon(): void {
    tick ??= setTimeout(show);
  }

  /** A server may hold its headers back until its first event, so a stream that has not answered may be a feed. */
  function leaveUnwatchedFeed(): void {
    if ((feed.reconnects ?? source.reconnect) && !isWatched()) controller.abort(ENOUGH);
  }

  onAbort(context?.signal, (reason) => controller.abort(reason));
  const deadline = setTimeout(leaveUnwatchedFeed, FIRST_ITEM_WAIT);
  // An observer may join a prefetch that already has items.
  const unsubscribe = context?.client?.getQueryCache().subscribe(({ type }) => type === 'observerAdded' && showSoon());
  if (query) {
    started.add(query);
    hidePromiseBehindData(query);
  }

  try {
    for await (const item of readItems(source, feed)) {
      fold.add(item);
      isBehind = true;
      showSoon();
      leaveUnwatchedFeed();
    }
  } catch (error) {
    if (error !== ENOUGH) {
      // The items before a failure stay beside it.
      show();
      throw error;
    }
    if (query) leaveUnfinished(query, fold.read(), context);
  } finally {
    isBehind = false;
    clearTimeout(deadline);
    unsubscribe?.();
  }
  return fold.read();
}
