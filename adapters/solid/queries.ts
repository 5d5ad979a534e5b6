import {
  useInfiniteQuery,
  useMutation,
  useQuery,
  type DefinedUseInfiniteQueryResult,
  type DefinedUseQueryResult,
  type InfiniteData,
  type QueryClient,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/solid-query';
import type { Accessor } from 'solid-js';
import { resolveOptions, type Falsy, type MaybeGetter } from '../../core/cache/reads/getters.js';
import { infiniteHookOptions, queryHookOptions } from '../../core/cache/reads/hook-options.js';
import type { WithInitialData } from '../../core/cache/reads/initial-data.js';
import { apiMutation } from '../../core/cache/writes/api-mutation.js';
import type { MutationDescriptor, QueryDescriptor } from '../../core/keys/descriptors.js';
import { trackSignals } from '../../core/signals/bridge/getter.js';
import { solid } from './framework.js';
import { createPagingRules, queryRules } from './getter-rules.js';
import type { UseApiInfiniteQueryOptions, UseApiMutationOptions, UseApiQueryOptions } from './query-options.js';

export type { UseApiInfiniteQueryOptions, UseApiMutationOptions, UseApiQueryOptions };

/**
 * The getter for a stock hook: it builds the hook's options from the user's, and tracks core signals too. It is typed
 * `never` to fit every stock hook, since the signatures below carry the types.
 */
function hookGetter(options: MaybeGetter<object | undefined>, build: (options: object) => object): never {
  return trackSignals(solid, () => build(resolveOptions(options))) as never;
}

/**
 * `useQuery` with `initialData`, so that `data` is always defined.
 * @example const posts = useApiQuery(() => api.posts.get.$query(), { initialData: [] });
 */
export function useApiQuery<Data, Failure, Selected = Data>(
  describe: () => QueryDescriptor<Data, Failure>,
  options: MaybeGetter<UseApiQueryOptions<Data, NoInfer<Failure>, Selected> & WithInitialData<Data>>,
  queryClient?: Accessor<QueryClient>,
): DefinedUseQueryResult<Selected, Failure>;
/**
 * `useQuery` for what a getter describes. The getter tracks Solid's state and core signals; a falsy result disables the query.
 * @example const post = useApiQuery(() => id() && api.posts(id()).get.$query());
 */
export function useApiQuery<Data, Failure, Selected = Data>(
  describe: () => QueryDescriptor<Data, Failure> | Falsy,
  options?: MaybeGetter<UseApiQueryOptions<Data, NoInfer<Failure>, Selected>>,
  queryClient?: Accessor<QueryClient>,
): UseQueryResult<Selected, Failure>;
export function useApiQuery(
  describe: () => QueryDescriptor | Falsy,
  options?: MaybeGetter<object>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  const isServerRender = solid.isServerRender();
  return useQuery(
    hookGetter(options, (given) => queryHookOptions(describe, { ...given, isServerRender }, queryRules)),
    queryClient,
  );
}

/**
 * `useInfiniteQuery` with `initialData`, so that `data` is always defined.
 * @example useApiInfiniteQuery(describePage, { ...paging, initialData: { pages: [first], pageParams: [1] } });
 */
export function useApiInfiniteQuery<Page, Failure, Param, Selected = InfiniteData<Page, Param>>(
  describePage: (param: Param) => QueryDescriptor<Page, Failure>,
  options: MaybeGetter<
    UseApiInfiniteQueryOptions<Page, NoInfer<Failure>, Param, Selected> & WithInitialData<InfiniteData<Page, Param>>
  >,
  queryClient?: Accessor<QueryClient>,
): DefinedUseInfiniteQueryResult<Selected, Failure>;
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
  options: MaybeGetter<UseApiInfiniteQueryOptions<Page, NoInfer<Failure>, Param, Selected>>,
  queryClient?: Accessor<QueryClient>,
): UseInfiniteQueryResult<Selected, Failure>;
export function useApiInfiniteQuery(
  describePage: (param: unknown) => QueryDescriptor | Falsy,
  options: MaybeGetter<object>,
  queryClient?: Accessor<QueryClient>,
): unknown {
  return useInfiniteQuery(
    hookGetter(options, (given) => infiniteHookOptions(describePage, given, createPagingRules())),
    queryClient,
  );
}

/**
 * `useMutation` for a write, which invalidates what its path implies and applies its `optimistic` updates.
 * @example const remove = useApiMutation((id: number) => api.posts(id).delete.$mutation());
 */
export function useApiMutation<Data, Failure, Variables = void, Mutated = unknown>(
  describe: (variables: Variables) => MutationDescriptor<Data, Failure>,
  options?: MaybeGetter<UseApiMutationOptions<NoInfer<Data>, NoInfer<Failure>, Variables, Mutated>>,
  queryClient?: Accessor<QueryClient>,
): UseMutationResult<Data, Failure, Variables, Mutated> {
  return useMutation<Data, Failure, Variables, Mutated>(
    hookGetter(options, (given) => apiMutation(describe, given)),
    queryClient,
  );
}
