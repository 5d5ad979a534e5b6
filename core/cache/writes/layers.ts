import { addPage, holdsPages, type Pages } from '../pages.js';
import type { CacheEvent, Query, QueryCache } from '../query-client.js';

// An entry under optimistic writes is a base and an ordered list of patches. Restoring a snapshot instead would undo
// the writes that began after the failed one, or bring back those that failed before it.

export type Update = (data: unknown, page: number) => unknown;

interface Patch {
  write: object;
  update: Update;
  /** Set once a fetch has begun after the write succeeded: the pages that arrive from then on already include it. */
  includedIn?: Set<unknown>;
}

interface Layers {
  base: unknown;
  /** In the order in which their writes began. */
  patches: Patch[];
  /** The base with all patches. */
  value: unknown;
  /** `value` as the cache holds it, after structural sharing. */
  shown: unknown;
  /** The writes that have patched this entry and not ended. */
  pending: Set<object>;
  /** How many of our own `setData` events are yet to come back to us. */
  echoes: number;
}

const layersOf = /* @__PURE__ */ new WeakMap<Query, Layers>();

/** One subscription serves all layered entries of a cache, and ends with the last of them. */
const subscriptions = /* @__PURE__ */ new WeakMap<QueryCache, { entries: number; end: () => void }>();

function applyPatch(query: Query, data: unknown, { update, includedIn }: Patch, base: unknown): unknown {
  const run = (value: unknown, index: number): unknown => {
    const next = update(value, index);
    if (next === undefined) throw new TypeError('An optimistic update must return the new value');
    return next;
  };
  if (!holdsPages(query)) return run(data, 0);
  const pages = (data as Pages).pages.map((page, index) =>
    includedIn?.has((base as Pages).pages[index]) ? page : run(page, index),
  );
  return { ...(data as Pages), pages };
}

function show(query: Query, layers: Layers): void {
  layers.echoes++;
  // Unlike `setState`, this also moves the state that a cancelled fetch reverts to.
  query.setData(layers.value, { manual: true, updatedAt: query.state.dataUpdatedAt });
  layers.shown = query.state.data;
}

function recompute(query: Query, layers: Layers): void {
  layers.value = layers.patches.reduce((data, patch) => {
    try {
      return applyPatch(query, data, patch, layers.base);
    } catch {
      // It relied on a patch that has failed since, or does not suit a new page. The refetch will put it right.
      return data;
    }
  }, layers.base);
  show(query, layers);
}

function release(cache: QueryCache, query: Query): void {
  const subscription = subscriptions.get(cache)!;
  if (layersOf.delete(query) && !--subscription.entries) {
    subscription.end();
    subscriptions.delete(cache);
  }
}

function landPage(query: Query, layers: Layers, landed: Pages, forward: boolean): void {
  layers.base = addPage(layers.base as Pages, landed, forward, query.options.maxPages);
  for (const patch of layers.patches) patch.includedIn?.add(landed.pages.at(forward ? -1 : 0));
  recompute(query, layers);
}

function onCacheEvent(cache: QueryCache, { type, query, action }: CacheEvent): void {
  const layers = layersOf.get(query);
  if (!layers || (type !== 'removed' && !action)) return;
  const { data, dataUpdateCount, fetchMeta } = query.state;
  const direction = action?.type === 'success' && fetchMeta?.fetchMore?.direction;

  if (!action || !dataUpdateCount || data === undefined) {
    // Removed or reset.
    release(cache, query);
  } else if (action.manual) {
    if (layers.echoes) layers.echoes--;
    // The user's own `setQueryData` wins.
    else Object.assign(layers, { base: data, value: data, shown: data, patches: [] });
  } else if (action.type === 'fetch') {
    for (const patch of layers.patches) if (!layers.pending.has(patch.write)) patch.includedIn ??= new Set();
  } else if (direction && (action.data as Pages).pageParams !== (layers.shown as Pages).pageParams) {
    landPage(query, layers, action.data as Pages, direction === 'forward');
  } else if (hasForeignData(query)) {
    // Fetched or hydrated data may or may not include the pending writes, so it is set aside.
    show(query, layers);
  }
}

function layersFor(cache: QueryCache, query: Query): Layers {
  let layers = layersOf.get(query);
  if (!layers) {
    const { data } = query.state;
    layers = { base: data, patches: [], value: data, shown: data, pending: new Set(), echoes: 0 };
    layersOf.set(query, layers);
    const subscription = subscriptions.get(cache) ?? {
      entries: 0,
      end: cache.subscribe((event) => onCacheEvent(cache, event)),
    };
    subscription.entries++;
    subscriptions.set(cache, subscription);
  }
  return layers;
}

/** Lays a write's updates over their entries. If one of them throws, no entry has changed. */
export function addPatches(cache: QueryCache, write: object, updates: [Query, Update][]): void {
  const values = new Map<Query, unknown>();
  for (const [query, update] of updates) {
    const data = values.has(query) ? values.get(query) : (layersOf.get(query) ?? { value: query.state.data }).value;
    values.set(query, applyPatch(query, data, { write, update }, undefined));
  }

  for (const [query, update] of updates) {
    const layers = layersFor(cache, query);
    layers.patches.push({ write, update });
    layers.pending.add(write);
    layers.value = values.get(query);
  }
  // Observers run only now, when every entry is in order.
  for (const query of values.keys()) {
    const layers = layersOf.get(query);
    if (layers) show(query, layers);
  }
}

/** Ends a write's part in an entry: its patches stay if it succeeded. False if the entry was removed meanwhile. */
export function endPatches(cache: QueryCache, write: object, query: Query, succeeded: boolean): boolean {
  const layers = layersOf.get(query);
  if (!layers?.pending.delete(write)) return false;
  if (!succeeded) {
    layers.patches = layers.patches.filter((patch) => patch.write !== write);
    recompute(query, layers);
  }
  // A read that has resolved but not yet landed can't be cancelled. It lands before this runs, and is set aside.
  queueMicrotask(() => {
    if (layersOf.get(query)?.pending.size === 0) release(cache, query);
  });
  return true;
}

/** Whether a write that patched this entry is still pending. Its end brings the refetch. */
export function hasPendingWrites(query: Query): boolean {
  return !!layersOf.get(query)?.pending.size;
}

/** Whether a layered entry holds data that is about to be put right. Observers hear of it before the layers do. */
export function hasForeignData(query: Query): boolean {
  const layers = layersOf.get(query);
  return !!layers && !layers.echoes && query.state.data !== layers.shown;
}
