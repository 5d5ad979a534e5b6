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

export interface QueryClient {
  getQueryCache(): QueryCache;
  defaultQueryOptions(options: { queryKey: Key }): { queryHash: string };
  defaultMutationOptions<Options>(options: Options): Options;
}

/** The entry with exactly this key, found without scanning the cache. */
export function findQuery(client: QueryClient, queryKey: Key): Query | undefined {
  return client.getQueryCache().get(client.defaultQueryOptions({ queryKey }).queryHash);
}

/** What TanStack passes to a `queryFn`. */
export interface QueryContext {
  client: QueryClient;
  queryKey: Key;
  pageParam?: unknown;
  signal: AbortSignal;
}

/** Ends the fetch that called a `queryFn`, unsent. The entry is left as it was, but stale. */
export function dropFetch({ client, queryKey }: QueryContext): null {
  const query = findQuery(client, queryKey);
  void query?.cancel({ revert: true });
  query?.invalidate();
  return null;
}
