import type { Key } from '../keys/descriptors.js';

// What TanStack Query documents of its client and caches, as far as we use it. All else goes through
// `tanstack-internals.ts`. The types are structural because each framework's package may bring its own copy of
// query-core, whose classes don't fit one another's types.

/** An entry of the cache. */
export interface Query {
  queryKey: Key;
  queryHash: string;
  state: {
    data: unknown;
    dataUpdatedAt: number;
    isInvalidated: boolean;
    status: 'pending' | 'error' | 'success';
    fetchStatus: 'fetching' | 'paused' | 'idle';
  };
}

export interface QueryEvent {
  type: string;
  query: Query;
}

export interface QueryCache {
  findAll(filters?: { queryKey: Key }): Query[];
  subscribe(listener: (event: QueryEvent) => void): () => void;
}

/** One run of a mutation hook. */
export interface Mutation {
  state: { status: 'idle' | 'pending' | 'error' | 'success'; isPaused: boolean; variables: unknown };
}

export interface MutationEvent {
  type: string;
  mutation?: Mutation;
}

export interface MutationCache {
  getAll(): Mutation[];
  subscribe(listener: (event: MutationEvent) => void): () => void;
}

export interface QueryClient {
  getQueryCache(): QueryCache;
  getMutationCache(): MutationCache;
}

/** What TanStack passes to a `queryFn`. */
export interface QueryContext {
  client: QueryClient;
  queryKey: Key;
  pageParam?: unknown;
  signal: AbortSignal;
}

/** Whether a fetch of the entry is under way, or waits for the network. */
export function isReading(query: Query): boolean {
  return query.state.fetchStatus !== 'idle';
}
