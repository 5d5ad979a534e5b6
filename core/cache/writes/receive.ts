import type { QueryDescriptor } from '../../keys/descriptors.js';
import type { Pages } from '../pages.js';
import { isReading, type Query, type QueryCache, type QueryClient } from '../query-client.js';
import { directionOfFetch, markStale, optionsOf } from '../tanstack-internals.js';
import { changeBase } from './beneath.js';
import { layersFor, releaseIfIdle } from './landing.js';
import { applyLayer, layersOf, show } from './layers.js';
import { entriesLike, perPage, type Update } from './matching.js';
import { changeTogether } from './together.js';

/** A `QueryClient` of any of TanStack Query's packages. */
export interface AnyQueryClient {
  getQueryCache(): object;
  getMutationCache(): object;
}

/** Where the page that is landing will stand among those of `base`. */
function indexOfAddedPage(entry: Query, base: Pages): number {
  if (directionOfFetch(entry) === 'backward') return 0;
  return Math.min(base.pages.length, (optionsOf(entry).maxPages || Infinity) - 1);
}

function receiveIn(cache: QueryCache, entry: Query, update: Update): void {
  const layers = layersFor(cache, entry);
  const change = (data: unknown, isOnePage?: boolean): unknown => {
    const first = isOnePage ? indexOfAddedPage(entry, layers.base as Pages) : 0;
    const apply = perPage(entry, (page, index) => update(page, first + index));
    return applyLayer(entry, data, { order: 0, apply });
  };
  if (isReading(entry)) layers.missed.push(change);
  if (layers.base !== undefined) {
    const wasStale = entry.state.isInvalidated;
    changeBase(entry, layers, change);
    show(entry, layers);
    if (wasStale) markStale(entry);
  }
  releaseIfIdle(cache, entry);
}

/**
 * Takes the server's word for the entries that `patch` would choose, beneath their pending patches, which
 * `setQueryData` would make permanent. `update` also runs on a read that began earlier, so it must do no harm to data
 * that has the change already.
 * @example receive(queryClient, api.stats.get.$query(), (stats) => ({ ...stats, online: message.online }));
 */
export function receive<Data>(
  queryClient: AnyQueryClient,
  query: Pick<QueryDescriptor<Data>, 'queryKey' | 'queryFn'>,
  update: (data: NoInfer<Data>, page: number) => NoInfer<Data>,
  options?: { exact?: boolean },
): void {
  const client = queryClient as QueryClient;
  if (!client?.getQueryCache || !query?.queryKey || typeof update !== 'function') {
    throw new TypeError('receive() takes a QueryClient, a $query(…), and a function that returns the new data.');
  }
  const cache = client.getQueryCache();
  const entries = entriesLike(client, query.queryKey, options?.exact);

  // A trial first, so that no entry has changed if `update` throws.
  for (const entry of entries) {
    const layers = layersOf.get(entry);
    const base = layers ? layers.base : entry.state.data;
    if (base !== undefined) perPage(entry, update as Update)(base);
  }

  changeTogether(() => {
    for (const entry of entries) receiveIn(cache, entry, update as Update);
  });
}
