import type { QueryDescriptor } from '../../keys/descriptors.js';
import type { Query, QueryCache, QueryClient } from '../query-client.js';
import { layersFor, releaseIfIdle } from './landing.js';
import { applyLayer, compose, layersOf, show, type Layers, type Rewrite } from './layers.js';
import { entriesLike, perPage, type Update } from './matching.js';
import { changeTogether } from './together.js';

/**
 * Changes cached data ahead of a write: in every entry that the query's key matches, or with `exact` in that entry and
 * its infinite twin alone. `update` is pure, may run more than once, and gets each page of an infinite entry.
 * @example patch(api.posts.get.$query(), (list) => list.filter((post) => post.id !== id));
 */
export type Patch = <Data>(
  query: Pick<QueryDescriptor<Data>, 'queryKey' | 'queryFn'>,
  update: (data: NoInfer<Data>, page: number) => NoInfer<Data>,
  options?: { exact?: boolean },
) => void;

/** Runs a user's `optimistic`, and lists what it would do to each entry. `adapt` stands around each update. */
export function collectPatches(
  client: QueryClient,
  optimistic: (patch: Patch) => unknown,
  adapt: (update: Update) => Update,
): [Query, Rewrite][] {
  const patches: [Query, Rewrite][] = [];
  const result = optimistic(({ queryKey }, update, options) => {
    for (const query of entriesLike(client, queryKey, options?.exact)) {
      if (query.state.data !== undefined) patches.push([query, perPage(query, adapt(update as Update))]);
    }
  });
  if (result instanceof Promise) throw new TypeError('"optimistic" must not be async: a later patch would be lost.');
  return patches;
}

/** Lays a write's patches over their entries, and returns those. If one patch throws, no entry has changed. */
export function addPatches(cache: QueryCache, order: number, patches: [Query, Rewrite][]): Query[] {
  const values = new Map<Query, unknown>();
  for (const [query, apply] of patches) {
    const layers = layersOf.get(query);
    if (!values.has(query)) values.set(query, layers?.derived ? compose(query, layers) : query.state.data);
    values.set(query, apply(values.get(query)));
  }

  for (const [query, apply] of patches) {
    const layers = layersFor(cache, query);
    layers.patches.push({ order, apply });
    (layers.pending ??= new Set()).add(order);
  }
  // Observers run only now, when every entry is in order.
  changeTogether(() => {
    for (const [query, value] of values) {
      const layers = layersOf.get(query);
      if (layers) show(query, layers, value);
    }
  });
  return [...values.keys()];
}

/** Drops an entry's hand-written patches, unless another write has patched it meanwhile. */
function dropPatches(cache: QueryCache, query: Query, layers: Layers): void {
  if (layers.pending?.size !== 0) return;
  // Only a collection's layers, and those of a read under way, live on to need the result.
  if (layers.derived || layers.missed.length) {
    layers.base = layers.patches.reduce((data, patch) => applyLayer(query, data, patch), layers.base);
  }
  layers.patches = [];
  layers.pending = undefined;
  releaseIfIdle(cache, query);
}

/** Ends a write's part in its entries: its patches stay if it succeeded. Gives those that were not removed meanwhile. */
export function endPatches(cache: QueryCache, order: number, queries: Query[], succeeded: boolean): Set<Query> {
  const ended = new Set<Query>();
  changeTogether(() => {
    for (const query of queries) {
      const layers = layersOf.get(query);
      if (!layers?.pending?.delete(order)) continue;
      ended.add(query);
      if (!succeeded) {
        layers.patches = layers.patches.filter((patch) => patch.order !== order || patch.isFact);
        show(query, layers);
      }
      // A read that has resolved but not yet landed can't be cancelled. It lands before this runs, and is discarded.
      queueMicrotask(() => dropPatches(cache, query, layers));
    }
  });
  return ended;
}
