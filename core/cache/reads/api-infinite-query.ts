import type { Key, QueryDescriptor } from '../../keys/descriptors.js';
import type { Falsy, WithInitialData } from './hook-options.js';
import { infiniteKey, type Pages } from '../pages.js';
import { dropFetch, fetchingQuery, hashOf, type QueryContext } from '../query-client.js';
import type { StockInfiniteOptions, WithOptionalPages } from '../stock-options.js';

/** What `apiInfiniteQuery` returns: options for a stock `useInfiniteQuery` or the `QueryClient`. */
export interface InfiniteHookOptions<Page, Failure, Param, Selected = Pages<Page, Param>> extends StockInfiniteOptions<
  Page,
  Failure,
  Param,
  Selected
> {
  queryKey: Key;
  queryFn: (context: { pageParam: Param }) => Promise<Page>;
}

/** Gives the query of the page that a fetch asks for, or nothing if its inputs no longer belong to that entry. */
type PageSource = (context: QueryContext) => QueryDescriptor | Falsy;

const sources = /* @__PURE__ */ new WeakMap<object, PageSource>();

/**
 * Options for a stock infinite query with `initialData`, so that its `data` is always defined.
 * @example apiInfiniteQuery(describePage, { ...paging, initialData: { pages: [first], pageParams: [1] } });
 */
export function apiInfiniteQuery<Page, Failure, Param, Selected = Pages<Page, Param>>(
  describePage: (param: Param) => QueryDescriptor<Page, Failure>,
  options: StockInfiniteOptions<Page, NoInfer<Failure>, Param, Selected> & WithInitialData<Pages<Page, Param>>,
): InfiniteHookOptions<Page, Failure, Param, Selected> & WithInitialData<Pages<Page, Param>>;
/**
 * Options for a stock infinite query, from the query of one page.
 * @example
 * useInfiniteQuery(apiInfiniteQuery((page) => api.posts.get.$query({ query: { page } }), {
 *   initialPageParam: 1,
 *   getNextPageParam: (last, all, page) => (last.length ? page + 1 : undefined),
 * }));
 */
export function apiInfiniteQuery<Page, Failure, Param, Selected = Pages<Page, Param>>(
  describePage: (param: Param) => QueryDescriptor<Page, Failure>,
  options: StockInfiniteOptions<Page, NoInfer<Failure>, Param, Selected> & WithOptionalPages<Page, Param>,
): InfiniteHookOptions<Page, Failure, Param, Selected>;
export function apiInfiniteQuery(
  describePage: (param: unknown) => QueryDescriptor,
  options: { initialPageParam: unknown },
): object {
  return infiniteOptions(describePage(options.initialPageParam), describePage, options);
}

/** `apiInfiniteQuery`, for a caller that has described the first page already. */
export function infiniteOptions(
  first: QueryDescriptor,
  describePage: (param: unknown) => QueryDescriptor | Falsy,
  options: { initialPageParam: unknown },
): object {
  const source: PageSource = ({ client, queryKey, pageParam }) => {
    // `describePage` may read reactive state that has moved on since the entry was made. Under a hook it may be falsy.
    const current = describePage(options.initialPageParam);
    const isCurrent = current && hashOf(client, infiniteKey(current.queryKey)) === hashOf(client, queryKey);
    return isCurrent && describePage(pageParam);
  };

  const queryFn = (context: QueryContext): unknown => {
    const query = fetchingQuery(context);
    // A retry of the very first page can mix nothing. It must not ask: in a transition, Solid 2 gives the old inputs.
    const isFirstPage = !query?.state.data && context.pageParam === options.initialPageParam;
    let page = isFirstPage && query?.state.fetchFailureCount ? first : source(context);
    // The entry keeps the `queryFn` of its latest user, who may have moved on while others still show it.
    for (const { options } of query?.observers ?? []) {
      page ||= sources.get(options.queryFn as object)?.(context);
    }
    return page ? page.queryFn(context) : dropFetch(context);
  };
  sources.set(queryFn, source);

  return { ...first, ...options, queryKey: infiniteKey(first.queryKey), queryFn };
}
