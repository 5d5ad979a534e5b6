import type { Key } from '../keys/descriptors.js';

// The public parts of TanStack Query that the cache layer uses. They are structural because each framework's package
// may bring its own copy of query-core, whose classes don't fit one another's types.

export interface FetchMeta {
  fetchMore?: { direction: 'forward' | 'backward' };
}

export interface Query {
  queryKey: Key;
  queryHash: string;
  queryType?: 'infinite';
  options: { maxPages?: number };
  observers: { options: { queryFn?: unknown } }[];
  promise: Promise<unknown> | undefined;
  state: {
    data: unknown;
    dataUpdateCount: number;
    dataUpdatedAt: number;
    fetchFailureCount: number;
    fetchMeta: FetchMeta | null;
    fetchStatus: 'fetching' | 'paused' | 'idle';
  };
  isActive(): boolean;
  isStatic(): boolean;
  invalidate(): void;
  cancel(options: { silent?: boolean; revert?: boolean }): Promise<void>;
  fetch(options?: undefined, fetchOptions?: { meta: FetchMeta }): Promise<unknown>;
  setData(data: unknown, options: { manual: true; updatedAt: number }): unknown;
}

export interface CacheEvent {
  type: string;
  query: Query;
  action?: { type: string; manual?: boolean; data?: unknown };
}

export interface QueryCache {
  get(queryHash: string): Query | undefined;
  findAll(filters: { queryKey: Key }): Query[];
  subscribe(listener: (event: CacheEvent) => void): () => void;
}

interface MutationEvent {
  type: string;
  mutation?: { state: { isPaused: boolean; variables: unknown } };
}

export interface QueryClient {
  getQueryCache(): QueryCache;
  getMutationCache(): { subscribe(listener: (event: MutationEvent) => void): () => void };
  defaultQueryOptions(options: { queryKey: Key }): { queryHash: string };
  defaultMutationOptions<Options>(options: Options): Options;
}

/** The hash that the client gives a key by default. */
export function hashOf(client: QueryClient, queryKey: Key): string {
  return client.defaultQueryOptions({ queryKey }).queryHash;
}

/** What TanStack passes to a `queryFn`. */
export interface QueryContext {
  client: QueryClient;
  queryKey: Key;
  pageParam?: unknown;
  signal: AbortSignal;
}

/** The entry whose fetch called a `queryFn`. Only one with a hash function of its own takes a scan of the cache. */
export function fetchingQuery({ client, queryKey }: QueryContext): Query | undefined {
  const cache = client.getQueryCache();
  const isCaller = (query?: Query): boolean => query?.queryKey === queryKey && query.state.fetchStatus !== 'idle';
  const query = cache.get(hashOf(client, queryKey));
  return isCaller(query) ? query : cache.findAll({ queryKey }).find(isCaller);
}

/** Ends the fetch that called a `queryFn`, unsent. The entry is left as it was, but stale. */
export function dropFetch(context: QueryContext): null {
  const query = fetchingQuery(context);
  void query?.cancel({ revert: true });
  query?.invalidate();
  return null;
}
