import {
  useInfiniteQuery,
  useMutation,
  useQuery,
  type InfiniteData,
  type QueryClient,
  type UseInfiniteQueryDefinedReturnType,
  type UseInfiniteQueryReturnType,
  type UseMutationReturnType,
  type UseQueryDefinedReturnType,
  type UseQueryReturnType,
} from '@tanstack/vue-query';
import { effectScope, watchSyncEffect, type MaybeRefOrGetter } from 'vue';
import { apiMutation } from '../../core/cache/writes/api-mutation.js';
import type { Falsy } from '../../core/cache/reads/getters.js';
import { infiniteHookOptions, queryHookOptions } from '../../core/cache/reads/hook-options.js';
import type { WithInitialData } from '../../core/cache/reads/initial-data.js';
import type { MutationDescriptor, QueryDescriptor } from '../../core/keys/descriptors.js';
import { trackSignals } from '../../core/signals/bridge/getter.js';
import { vue } from './framework.js';
import {
  readOptions,
  type UseApiInfiniteQueryOptions,
  type UseApiMutationOptions,
  type UseApiQueryOptions,
} from './query-options.js';

export type { UseApiInfiniteQueryOptions, UseApiMutationOptions, UseApiQueryOptions };

/**
 * The getter for a stock hook: it builds the hook's options from the user's, and tracks core signals too. It is typed
 * `never` to fit every stock hook, since the signatures below carry the types.
 */
function hookGetter(options: MaybeRefOrGetter<object | undefined>, build: (options: object) => object): never {
  return trackSignals(vue, () => build(readOptions(options))) as never;
}

/** A server render disposes no scope, so the stock hooks would stay subscribed. It does stop synchronous watchers. */
function endWithRender(useStock: () => unknown): unknown {
  if (!vue.isServerRender()) return useStock();
  const scope = effectScope();
  watchSyncEffect((onCleanup) => onCleanup(() => scope.stop()));
  return scope.run(useStock);
}

/**
 * `useQuery` with `initialData`, so that `data` is always defined.
 * @example const posts = useApiQuery(() => api.posts.get.$query(), { initialData: [] });
 */
export function useApiQuery<Data, Failure, Selected = Data>(
  describe: () => QueryDescriptor<Data, Failure>,
  options: MaybeRefOrGetter<UseApiQueryOptions<Data, NoInfer<Failure>, Selected> & WithInitialData<Data>>,
  queryClient?: QueryClient,
): UseQueryDefinedReturnType<Selected, Failure>;
/**
 * `useQuery` for what a getter describes. The getter tracks refs and core signals; a falsy result disables the query.
 * @example const post = useApiQuery(() => id.value && api.posts(id.value).get.$query());
 */
export function useApiQuery<Data, Failure, Selected = Data>(
  describe: () => QueryDescriptor<Data, Failure> | Falsy,
  options?: MaybeRefOrGetter<UseApiQueryOptions<Data, NoInfer<Failure>, Selected>>,
  queryClient?: QueryClient,
): UseQueryReturnType<Selected, Failure>;
export function useApiQuery(
  describe: () => QueryDescriptor | Falsy,
  options?: MaybeRefOrGetter<object>,
  queryClient?: QueryClient,
): unknown {
  const isServerRender = vue.isServerRender();
  return endWithRender(() =>
    useQuery(
      hookGetter(options, (given) => queryHookOptions(describe, { ...given, isServerRender })),
      queryClient,
    ),
  );
}

/**
 * `useInfiniteQuery` with `initialData`, so that `data` is always defined.
 * @example useApiInfiniteQuery(describePage, { ...paging, initialData: { pages: [first], pageParams: [1] } });
 */
export function useApiInfiniteQuery<Page, Failure, Param, Selected = InfiniteData<Page, Param>>(
  describePage: (param: Param) => QueryDescriptor<Page, Failure>,
  options: MaybeRefOrGetter<
    UseApiInfiniteQueryOptions<Page, NoInfer<Failure>, Param, Selected> & WithInitialData<InfiniteData<Page, Param>>
  >,
  queryClient?: QueryClient,
): UseInfiniteQueryDefinedReturnType<Selected, Failure>;
/**
 * `useInfiniteQuery` for the query of one page. A falsy result for the first page disables it.
 * @example
 * const posts = useApiInfiniteQuery((page) => api.posts.get.$query({ query: { page } }), {
 *   initialPageParam: 1,
 *   getNextPageParam: (last, all, page) => (last.length ? page + 1 : undefined),
 * });
 */
export function useApiInfiniteQuery<Page, Failure, Param, Selected = InfiniteData<Page, Param>>(
  describePage: (param: Param) => QueryDescriptor<Page, Failure> | Falsy,
  options: MaybeRefOrGetter<UseApiInfiniteQueryOptions<Page, NoInfer<Failure>, Param, Selected>>,
  queryClient?: QueryClient,
): UseInfiniteQueryReturnType<Selected, Failure>;
export function useApiInfiniteQuery(
  describePage: (param: unknown) => QueryDescriptor | Falsy,
  options: MaybeRefOrGetter<object>,
  queryClient?: QueryClient,
): unknown {
  return endWithRender(() =>
    useInfiniteQuery(
      hookGetter(options, (given) => infiniteHookOptions(describePage, given)),
      queryClient,
    ),
  );
}

/**
 * `useMutation` for a write, which invalidates what its path implies and applies its `optimistic` updates.
 * @example const remove = useApiMutation((id: number) => api.posts(id).delete.$mutation());
 */
export function useApiMutation<Data, Failure, Variables = void, Mutated = unknown>(
  describe: (variables: Variables) => MutationDescriptor<Data, Failure>,
  options?: MaybeRefOrGetter<UseApiMutationOptions<NoInfer<Data>, NoInfer<Failure>, Variables, Mutated>>,
  queryClient?: QueryClient,
): UseMutationReturnType<Data, Failure, Variables, Mutated> {
  return useMutation<Data, Failure, Variables, Mutated>(
    hookGetter(options, (given) => apiMutation(describe, given)),
    queryClient,
  );
}
