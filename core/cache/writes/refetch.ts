import { onEveryRead } from '../../keys/descriptors.js';
import { isReading, type Query, type QueryCache, type QueryContext } from '../query-client.js';
import {
  cancelForRestart,
  directionOfFetch,
  fetchingQuery,
  isActive,
  isCached,
  isStatic,
  markStale,
  optionsOf,
  optionsOfObservers,
  promiseOfFetch,
  rescueJoiners,
  startFetch,
  type Direction,
} from '../tanstack-internals.js';
import { layersOf } from './layers.js';

/** A fetch that a write has caused, while it is under way. */
interface Reload {
  fetched: Promise<unknown>;
  /** Resolves when this fetch, and any that it leads to, has ended. */
  done: Promise<unknown>;
  /** Another write has ended since, so what this fetch brings is not trusted. */
  isOutdated: boolean;
  /** The request for one more page that this fetch replaced, to be made again after it. */
  morePages: Direction | undefined;
}

const reloads = /* @__PURE__ */ new WeakMap<Query, Reload>();

// A read is usually joined before the write that restarts it begins, so each entry is prepared at its first read.
onEveryRead((context) => {
  const query = context && 'client' in context && fetchingQuery(context as QueryContext);
  if (query) rescueJoiners(query, () => reloads.get(query)?.fetched);
});

/** Fetches an entry anew, in place of the fetch under way if there is one. */
export function reload(cache: QueryCache, query: Query): Reload {
  const replaced = isReading(query) && promiseOfFetch(query);
  const morePages = replaced ? (directionOfFetch(query) ?? reloads.get(query)?.morePages) : undefined;
  cancelForRestart(query);
  const fetched = startFetch(query);

  function follow(succeeded: boolean): unknown {
    if (reloads.get(query) !== current) return reloads.get(query)?.done;
    reloads.delete(query);
    if (!isCached(cache, query)) return;
    // A request for one more page cancels a refetch, and would leave the earlier pages as they were.
    if (current.isOutdated || directionOfFetch(query)) return refetch(cache, query);
    if (succeeded && morePages) startFetch(query, morePages).catch(() => {});
  }

  const current: Reload = {
    fetched,
    done: fetched.then(
      () => follow(true),
      () => follow(false),
    ),
    // A fetch that had already resolved was not cancelled, but joined.
    isOutdated: replaced === promiseOfFetch(query),
    morePages,
  };
  reloads.set(query, current);
  return current;
}

function hasQueryFn(query: Query): boolean {
  return [optionsOf(query), ...optionsOfObservers(query)].some((options) => options.queryFn);
}

/**
 * Marks an entry stale after a write, and fetches it anew if it is in use or being read. Returns the fetch to wait for,
 * if there is one. `wasPatched` overrides `staleTime: 'static'`, as only the server can confirm a patch.
 */
export function refetch(cache: QueryCache, query: Query, wasPatched?: boolean): Promise<unknown> | undefined {
  markStale(query);
  const isInUse = isActive(query) && (wasPatched || !isStatic(query));
  if (!isReading(query) && !isInUse) return;
  // The last write that has patched it by hand will refetch it.
  if (layersOf.get(query)?.pending?.size) return;

  if (!hasQueryFn(query)) {
    // It was hydrated with a promise, and can't be fetched here. Once that has landed, it is stale all the same.
    const again = (): unknown => setTimeout(() => refetch(cache, query));
    promiseOfFetch(query)?.then(again, () => {});
    return;
  }

  let current = isReading(query) ? reloads.get(query) : undefined;
  // A first load restarts once and then finishes, or steady writes would starve it.
  if (current && query.state.data === undefined) current.isOutdated = true;
  else current = reload(cache, query);
  // Offline, the fetch waits for the network, and nobody should wait for it.
  return query.state.fetchStatus === 'paused' ? undefined : current.done;
}
