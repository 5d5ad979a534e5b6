import { hasPendingWrites } from './layers.js';
import type { FetchMeta, Query, QueryCache } from '../query-client.js';

/** A fetch that a write has caused, while it is under way. */
interface Reload {
  /** Never rejects. */
  done: Promise<unknown>;
  /** Another write has ended since, so what this fetch brings is not trusted. */
  outdated: boolean;
  /** The request for one more page that this fetch replaced, to be made again after it. */
  morePages: FetchMeta | null;
}

const reloads = /* @__PURE__ */ new WeakMap<Query, Reload>();

function startReload(cache: QueryCache, query: Query, morePages: FetchMeta | null): Reload {
  const replaced = query.state.fetchStatus !== 'idle' && query.promise;
  // After a silent cancel, whoever awaits the old fetch gets the new one's result. `cancelQueries` would reject them.
  void query.cancel({ silent: true });
  const fetched = query.fetch();

  const follow = (succeeded: boolean): unknown => {
    if (reloads.get(query) !== reload) return reloads.get(query)?.done;
    reloads.delete(query);
    if (cache.get(query.queryHash) !== query) return;
    // A request for one more page cancels a refetch, and would leave the earlier pages as they were.
    if (reload.outdated || query.state.fetchMeta?.fetchMore) return refetch(cache, query);
    if (succeeded && morePages) query.fetch(undefined, { meta: morePages }).catch(() => {});
  };
  const reload: Reload = {
    done: fetched.then(
      () => follow(true),
      () => follow(false),
    ),
    // A fetch that had already resolved was not cancelled, but joined.
    outdated: replaced === query.promise,
    morePages,
  };
  reloads.set(query, reload);
  return reload;
}

/**
 * Marks an entry stale after a write, and fetches it anew if it is in use or being read. Returns the fetch to wait for,
 * if there is one. Being among the `patched` overrides `staleTime: 'static'`: only the server can confirm a patch.
 */
export function refetch(cache: QueryCache, query: Query, patched?: Set<Query>): Promise<unknown> | undefined {
  query.invalidate();
  const { data, fetchMeta, fetchStatus } = query.state;
  const isReading = fetchStatus !== 'idle';
  if (!isReading && (!query.isActive() || (query.isStatic() && !patched?.has(query)))) return;
  if (hasPendingWrites(query)) return;

  let reload = isReading ? reloads.get(query) : undefined;
  // A first load restarts once and then finishes, or steady writes would starve it.
  if (reload && data === undefined) reload.outdated = true;
  else reload = startReload(cache, query, isReading && fetchMeta?.fetchMore ? fetchMeta : (reload?.morePages ?? null));
  // Offline, the fetch waits for the network, and nobody should wait for it.
  return query.state.fetchStatus === 'paused' ? undefined : reload.done;
}
