import type { InfiniteData, InfiniteQueryOptions, MutationOptions, QueryOptions } from '@tanstack/solid-query';
import type { WriteOptions } from '../../core/cache/writes/write.js';
import type { Key } from '../../core/keys/descriptors.js';

/**
 * The options of `useApiQuery`: TanStack's, without the two that the descriptor brings.
 * @example const options: UseApiQueryOptions<Post> = { staleTime: 60_000 };
 */
export type UseApiQueryOptions<Data, Failure = Error, Selected = Data> = Omit<
  QueryOptions<NoInfer<Data>, Failure, Selected>,
  'queryKey' | 'queryFn'
>;

/**
 * The options of `useApiInfiniteQuery`: TanStack's, without the two that the descriptor brings.
 * @example const paging: UseApiInfiniteQueryOptions<Post[], Error, number> = { initialPageParam: 1, getNextPageParam };
 */
export type UseApiInfiniteQueryOptions<Page, Failure, Param, Selected = InfiniteData<Page, Param>> = Omit<
  InfiniteQueryOptions<NoInfer<Page>, Failure, Selected, Key, Param>,
  'queryKey' | 'queryFn'
>;

/**
 * The options of `useApiMutation`: ours and TanStack's.
 * @example const options: UseApiMutationOptions<Post> = { autoInvalidate: false, retry: 2 };
 */
export type UseApiMutationOptions<Data, Failure = Error, Variables = void, Mutated = unknown> = Omit<
  MutationOptions<Data, Failure, Variables, Mutated>,
  'mutationFn'
> &
  WriteOptions<Variables>;
