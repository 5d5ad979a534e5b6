import type { Key, QueryDescriptor } from '../../keys/descriptors.js';
import type { Pages } from '../pages.js';
import type { StockInfiniteOptions, WithOptionalPages } from '../stock-options.js';
import { infiniteOptions, type Paging } from './infinite-options.js';
import type { WithInitialData } from './initial-data.js';

/**
 * What `apiInfiniteQuery` returns: options for a stock `useInfiniteQuery` or the `QueryClient`.
 * @example await queryClient.prefetchInfiniteQuery(apiInfiniteQuery(describePage, paging));
 */
export interface InfiniteHookOptions<Page, Failure, Param, Selected = Pages<Page, Param>> extends StockInfiniteOptions<
  Page,
  Failure,
  Param,
  Selected
> {
  queryKey: Key;
  queryFn: (context: { pageParam: Param }) => Promise<Page>;
}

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
export function apiInfiniteQuery(describePage: (param: unknown) => QueryDescriptor, options: Paging): object {
  return infiniteOptions(describePage(options.initialPageParam), describePage, options);
}
