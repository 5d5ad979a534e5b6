import type { QueryDescriptor } from '../../keys/descriptors.js';
import { asFetched, infiniteKey } from '../pages.js';
import type { Query, QueryContext } from '../query-client.js';
import { fetchingQuery, hashOf, isRetrying, optionsOfObservers, type QueryOptions } from '../tanstack-internals.js';
import { dropFetch } from './drop-fetch.js';
import type { Falsy, GetterRules } from './getters.js';

// A page is described when it is fetched, and by then the state that `describePage` reads may have moved on. An entry
// must never mix inputs, so a page is sent only while the first page's key is still the entry's.

export type DescribePage = (param: unknown) => QueryDescriptor | Falsy;

type PageParamOf = QueryOptions['getNextPageParam'];

export interface Paging {
  getNextPageParam?: PageParamOf;
  getPreviousPageParam?: PageParamOf;
  initialPageParam: unknown;
}

/** Gives the query of the page that a fetch asks for, or nothing if its inputs do not belong to that entry. */
type PageSource = (context: QueryContext) => QueryDescriptor | Falsy;

/** The source behind each `queryFn` that was made here. */
const sources = /* @__PURE__ */ new WeakMap<object, PageSource>();

/** An entry keeps the `queryFn` of its latest user, who may have moved on while others still show it. */
function pageFromObservers(query: Query | undefined, context: QueryContext): QueryDescriptor | Falsy {
  for (const { queryFn } of optionsOfObservers(query)) {
    const page = sources.get(queryFn as object)?.(context);
    if (page) return page;
  }
}

/** Gives `paramOf` the pages as the server sent them, without the drafts and edits of a collection. */
function fromFetched(paramOf: PageParamOf): PageParamOf {
  return paramOf && ((page, pages, ...params) => paramOf(asFetched(page), pages.map(asFetched), ...params));
}

/** Options for a stock infinite query. `first` is what `describePage` gives for the first page. */
export function infiniteOptions(
  first: QueryDescriptor,
  describePage: DescribePage,
  options: Paging,
  { untrack = (read) => read(), inTransition }: GetterRules = {},
): object {
  function inputsBelongTo({ client, queryKey }: QueryContext): boolean {
    try {
      const current = describePage(options.initialPageParam);
      return !!current && hashOf(client, infiniteKey(current.queryKey)) === hashOf(client, queryKey);
    } catch {
      // It did not throw for the entry's inputs, so these are others. The hook reports their error.
      return false;
    }
  }

  const source: PageSource = (context) => untrack(() => inputsBelongTo(context) && describePage(context.pageParam));

  function queryFn(context: QueryContext): unknown {
    const query = fetchingQuery(context);
    const isFirstLoad = !query?.state.data && context.pageParam === options.initialPageParam;
    // Its retry can mix nothing, and must not ask: while it holds up a transition, Solid 2 gives the old inputs.
    if (isFirstLoad && query && isRetrying(query)) return first.queryFn(context);

    const sendOrDrop = (page: QueryDescriptor | Falsy): unknown => (page ? page.queryFn(context) : dropFetch(context));
    const page = source(context) || pageFromObservers(query, context);
    if (!page && inTransition) return inTransition(() => source(context)).then(sendOrDrop);
    return sendOrDrop(page);
  }
  sources.set(queryFn, source);

  return {
    ...first,
    ...options,
    queryKey: infiniteKey(first.queryKey),
    queryFn,
    getNextPageParam: fromFetched(options.getNextPageParam),
    getPreviousPageParam: fromFetched(options.getPreviousPageParam),
  };
}
