/** A cache key, or the start of one: `['posts', '5']`. */
export type Key = readonly unknown[];

/** What a query holds for a result, as TanStack Query refuses `undefined`: `Post | undefined` → `Post | null`. */
export type Cached<Result> = Result extends void ? null : Result;

/**
 * What `$query()` returns: options for any TanStack Query hook or `QueryClient` method.
 * @example useQuery(api.posts.get.$query())
 */
export interface QueryDescriptor<Data = unknown, Failure = Error, QueryKey extends Key = Key> {
  queryKey: QueryKey;
  queryFn: (context?: { signal?: AbortSignal }) => Promise<Data>;
  /** Never set. Stock hooks infer the type of `error` from it. */
  retryDelay?: (failureCount: number, error: Failure) => number;
  /** Never set. Solid's `useQueries` infers the type of `error` from it. */
  throwOnError?: (error: Failure) => boolean;
}

/**
 * What `$mutation()` returns: one write with its arguments bound, and the keys that it outdates.
 * @example apiMutation((id: number) => api.posts(id).delete.$mutation())
 */
export interface MutationDescriptor<Data = unknown, Failure = Error, MutationKey extends Key = Key> {
  mutationKey: MutationKey;
  mutationFn: () => Promise<Data>;
  invalidates: Key[];
  /** Never set. Hooks infer the type of `error` from it. */
  retryDelay?: (failureCount: number, error: Failure) => number;
}

let readListener: ((context?: object) => void) | undefined;

/** Lets the cache layer hear of each fetch that TanStack starts. An app without writes has no listener. */
export function onEveryRead(listener: (context?: object) => void): void {
  readListener = listener;
}

/** Describes a read. The client and the key builder both do so here, so that their queries behave alike. */
export function describeQuery(queryKey: Key, read: (context?: { signal?: AbortSignal }) => unknown): QueryDescriptor {
  return {
    queryKey,
    async queryFn(context) {
      readListener?.(context);
      return (await read(context)) ?? null;
    },
  };
}

/** Copies the `prefix` option. A string would otherwise be spread into its letters. */
export function readPrefix(prefix: Key = []): Key {
  if (!Array.isArray(prefix)) throw new TypeError('The "prefix" option must be an array.');
  return [...prefix];
}
