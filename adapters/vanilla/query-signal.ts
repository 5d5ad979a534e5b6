import {
  InfiniteQueryObserver,
  QueryObserver,
  type DefinedInfiniteQueryObserverResult,
  type DefinedQueryObserverResult,
  type InfiniteData,
  type InfiniteQueryObserverOptions,
  type InfiniteQueryObserverResult,
  type QueryClient,
  type QueryObserverOptions,
  type QueryObserverResult,
} from '@tanstack/query-core';
import { resolveOptions, type Falsy, type MaybeGetter } from '../../core/cache/reads/getters.js';
import { infiniteHookOptions, queryHookOptions } from '../../core/cache/reads/hook-options.js';
import type { WithInitialData } from '../../core/cache/reads/initial-data.js';
import { hasOptions, previewResult, queryOfObserver } from '../../core/cache/tanstack-internals.js';
import { hasForeignData } from '../../core/cache/writes/layers.js';
import type { Key, QueryDescriptor } from '../../core/keys/descriptors.js';
import { computed, effect, untracked, type ReadonlySignal } from '../../core/signals/index.js';
import { observerSignal } from './observer-signal.js';

/**
 * The options of `querySignal`: TanStack's, without the two that the descriptor brings.
 * @example const options: QuerySignalOptions<Post> = { staleTime: 60_000 };
 */
export type QuerySignalOptions<Data, Failure = Error, Selected = Data> = Omit<
  QueryObserverOptions<NoInfer<Data>, Failure, Selected, NoInfer<Data>>,
  'queryKey' | 'queryFn'
>;

/**
 * The options of `infiniteQuerySignal`: TanStack's, without the two that the descriptor brings.
 * @example const paging: InfiniteQuerySignalOptions<Post[], Error, number> = { initialPageParam: 1, getNextPageParam };
 */
export type InfiniteQuerySignalOptions<Page, Failure, Param, Selected = InfiniteData<Page, Param>> = Omit<
  InfiniteQueryObserverOptions<NoInfer<Page>, Failure, Selected, Key, Param>,
  'queryKey' | 'queryFn'
>;

/** The signal of a query whose options follow the core signals that `getOptions` reads. */
function observeQuery(
  client: QueryClient,
  Observer: typeof QueryObserver,
  getOptions: () => object,
): ReadonlySignal<unknown> {
  const options = computed(() => client.defaultQueryOptions(getOptions() as QueryObserverOptions));
  type Options = typeof options.value;
  // Made at the first read, so that declaring a signal runs no getter and adds nothing to the cache.
  let observer: QueryObserver | undefined;

  function observerWith(current: Options): QueryObserver {
    if (observer) observer.setOptions(current);
    else observer = new Observer(client, current);
    return observer;
  }

  function resultWith(current: Options, isWatched: boolean): QueryObserverResult {
    if (!isWatched || !observer) return observerWith(current).getCurrentResult();
    if (hasOptions(observer, current)) return observer.getCurrentResult();
    // Inside a batch the new options must show, but not yet fetch.
    return previewResult(observer, current);
  }

  function connect(onChange: () => void): () => void {
    let unsubscribe: (() => void) | undefined;

    function onResult(): void {
      // Data that has just landed on a patched entry gets its patches back before the microtask, and must not show bare.
      if (hasForeignData(queryOfObserver(observer!))) queueMicrotask(onChange);
      else onChange();
    }

    const stopFollowing = effect(() => {
      let current: Options;
      try {
        current = options.value;
      } catch {
        // The error of an options getter reaches whoever reads the signal.
        return;
      }
      untracked(() => {
        const connected = observerWith(current);
        unsubscribe ??= connected.subscribe(onResult);
        onChange();
      });
    });

    return () => {
      stopFollowing();
      unsubscribe?.();
    };
  }

  function read(isWatched: boolean): QueryObserverResult {
    const current = options.value;
    return untracked(() => resultWith(current, isWatched));
  }

  return observerSignal(client, { read, connect });
}

/**
 * A query as a signal, with `initialData`, so that `data` is always defined.
 * @example const posts = querySignal(queryClient, () => api.posts.get.$query(), { initialData: [] });
 */
export function querySignal<Data, Failure, Selected = Data>(
  queryClient: QueryClient,
  describe: () => QueryDescriptor<Data, Failure>,
  options: MaybeGetter<QuerySignalOptions<Data, NoInfer<Failure>, Selected> & WithInitialData<Data>>,
): ReadonlySignal<DefinedQueryObserverResult<Selected, Failure>>;
/**
 * A query's result as a signal. It fetches only while something watches it; a falsy getter disables it.
 * @example
 * const posts = querySignal(queryClient, () => api.posts.get.$query({ query: { q: search.value } }));
 * effect(() => console.log(posts.value.data));
 */
export function querySignal<Data, Failure, Selected = Data>(
  queryClient: QueryClient,
  describe: () => QueryDescriptor<Data, Failure> | Falsy,
  options?: MaybeGetter<QuerySignalOptions<Data, NoInfer<Failure>, Selected>>,
): ReadonlySignal<QueryObserverResult<Selected, Failure>>;
export function querySignal(
  queryClient: QueryClient,
  describe: () => QueryDescriptor | Falsy,
  options?: MaybeGetter<object>,
): ReadonlySignal<unknown> {
  return observeQuery(queryClient, QueryObserver, () => queryHookOptions(describe, resolveOptions(options)));
}

/**
 * An infinite query as a signal, with `initialData`, so that `data` is always defined.
 * @example infiniteQuerySignal(queryClient, describePage, { ...paging, initialData: { pages: [first], pageParams: [1] } });
 */
export function infiniteQuerySignal<Page, Failure, Param, Selected = InfiniteData<Page, Param>>(
  queryClient: QueryClient,
  describePage: (param: Param) => QueryDescriptor<Page, Failure>,
  options: MaybeGetter<
    InfiniteQuerySignalOptions<Page, NoInfer<Failure>, Param, Selected> & WithInitialData<InfiniteData<Page, Param>>
  >,
): ReadonlySignal<DefinedInfiniteQueryObserverResult<Selected, Failure>>;
/**
 * An infinite query's result as a signal, from the query of one page.
 * @example
 * const posts = infiniteQuerySignal(queryClient, (page) => api.posts.get.$query({ query: { page } }), {
 *   initialPageParam: 1,
 *   getNextPageParam: (last, all, page) => (last.length ? page + 1 : undefined),
 * });
 */
export function infiniteQuerySignal<Page, Failure, Param, Selected = InfiniteData<Page, Param>>(
  queryClient: QueryClient,
  describePage: (param: Param) => QueryDescriptor<Page, Failure> | Falsy,
  options: MaybeGetter<InfiniteQuerySignalOptions<Page, NoInfer<Failure>, Param, Selected>>,
): ReadonlySignal<InfiniteQueryObserverResult<Selected, Failure>>;
export function infiniteQuerySignal(
  queryClient: QueryClient,
  describePage: (param: unknown) => QueryDescriptor | Falsy,
  options: MaybeGetter<object>,
): ReadonlySignal<unknown> {
  const Observer = InfiniteQueryObserver as typeof QueryObserver;
  return observeQuery(queryClient, Observer, () => infiniteHookOptions(describePage, resolveOptions(options)));
}
