import type {
  InfiniteData,
  InfiniteQueryObserverOptions,
  MutationObserverOptions,
  QueryObserverOptions,
} from '@tanstack/vue-query';
import { unref, type MaybeRefOrGetter, type Ref } from 'vue';
import { isGetter, resolveOptions } from '../../core/cache/reads/getters.js';
import type { WriteOptions } from '../../core/cache/writes/write.js';
import type { Key } from '../../core/keys/descriptors.js';

/** As in vue-query, each option may be a ref and `enabled` a getter: `{ staleTime: ref(0), enabled: () => open.value }`. */
type VueOptions<Options> = {
  [Name in keyof Options]:
    Options[Name] | Readonly<Ref<Options[Name]>> | (Name extends 'enabled' ? () => boolean | undefined : never);
} & { shallow?: boolean };

/**
 * The options of `useApiQuery`: TanStack's, without the two that the descriptor brings.
 * @example const options: UseApiQueryOptions<Post> = { staleTime: 60_000 };
 */
export type UseApiQueryOptions<Data, Failure = Error, Selected = Data> = VueOptions<
  Omit<QueryObserverOptions<NoInfer<Data>, Failure, Selected, NoInfer<Data>>, 'queryKey' | 'queryFn'>
>;

/**
 * The options of `useApiInfiniteQuery`: TanStack's, without the two that the descriptor brings.
 * @example const paging: UseApiInfiniteQueryOptions<Post[], Error, number> = { initialPageParam: 1, getNextPageParam };
 */
export type UseApiInfiniteQueryOptions<Page, Failure, Param, Selected = InfiniteData<Page, Param>> = VueOptions<
  Omit<InfiniteQueryObserverOptions<NoInfer<Page>, Failure, Selected, Key, Param>, 'queryKey' | 'queryFn'>
>;

/**
 * The options of `useApiMutation`: ours and TanStack's.
 * @example const options: UseApiMutationOptions<Post> = { autoInvalidate: false, retry: 2 };
 */
export type UseApiMutationOptions<Data, Failure = Error, Variables = void, Mutated = unknown> = VueOptions<
  Omit<MutationObserverOptions<Data, Failure, Variables, Mutated>, 'mutationFn'> & WriteOptions<Variables>
>;

/** Unwraps each option, since the cache layer reads some of them before vue-query would. */
export function readOptions(options: MaybeRefOrGetter<object | undefined>): object {
  const entries = Object.entries(resolveOptions(unref(options)));
  const values = Object.fromEntries(entries.map(([name, value]) => [name, unref(value)]));
  // The lowest vue-query would call any function that stands here, without the query that a callback needs.
  if (isGetter(values.enabled)) values.enabled = values.enabled();
  return values;
}
