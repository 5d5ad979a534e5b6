import type { Key } from '../keys/descriptors.js';
import type { Pages } from './pages.js';

// TanStack Query's own options, which pass through the cache layer. The core can't import their types, so they are
// spelled out here. The adapters take the real ones.

interface CommonOptions<Failure> {
  retry?: boolean | number | ((failureCount: number, error: Failure) => boolean);
  retryDelay?: number | ((failureCount: number, error: Failure) => number);
  throwOnError?: boolean | ((error: Failure) => boolean);
  networkMode?: 'online' | 'always' | 'offlineFirst';
  gcTime?: number;
  meta?: Record<string, unknown>;
}

interface Filters {
  queryKey?: Key;
  exact?: boolean;
}

/** What TanStack passes last to a mutation's callbacks. Annotate it with TanStack's own type for the whole client. */
export interface MutationContext {
  client: {
    getQueryData(queryKey: Key): unknown;
    setQueryData(queryKey: Key, updater: unknown): unknown;
    invalidateQueries(filters?: Filters): Promise<void>;
    cancelQueries(filters?: Filters): Promise<void>;
    removeQueries(filters?: Filters): void;
    clear(): void;
  };
  meta: Record<string, unknown> | undefined;
  mutationKey?: Key;
}

/** TanStack's mutation options. `Mutated` is what `onMutate` returns. */
export interface StockMutationOptions<
  Data,
  Failure,
  Variables,
  Mutated,
  Context = MutationContext,
> extends CommonOptions<Failure> {
  mutationKey?: Key;
  scope?: { id: string };
  onMutate?(variables: Variables, context: Context): Mutated | Promise<Mutated>;
  onSuccess?(data: Data, variables: Variables, mutated: Mutated, context: Context): unknown;
  onError?(error: Failure, variables: Variables, mutated: Mutated | undefined, context: Context): unknown;
  onSettled?(
    data: Data | undefined,
    error: Failure | null,
    variables: Variables,
    mutated: Mutated | undefined,
    context: Context,
  ): unknown;
}

/** An option that may also be a function of the query. */
type PerQuery<T, Data> = T | ((query: { state: { data: Data | undefined } }) => T);

/** TanStack's options for an infinite query. `Selected` is what `select` returns. */
export interface StockInfiniteOptions<Page, Failure, Param, Selected> extends CommonOptions<Failure> {
  initialPageParam: Param;
  getNextPageParam: (last: Page, all: Page[], lastParam: Param, allParams: Param[]) => Param | null | undefined;
  getPreviousPageParam?: (first: Page, all: Page[], firstParam: Param, allParams: Param[]) => Param | null | undefined;
  maxPages?: number;
  select?: (data: Pages<Page, Param>) => Selected;
  enabled?: PerQuery<boolean, Pages<Page, Param>>;
  staleTime?: PerQuery<number | 'static', Pages<Page, Param>>;
  initialDataUpdatedAt?: number | (() => number | undefined);
  placeholderData?: Pages<Page, Param> | ((previous: Pages<Page, Param> | undefined) => Pages<Page, Param> | undefined);
  refetchInterval?: PerQuery<number | false, Pages<Page, Param>>;
  refetchIntervalInBackground?: boolean;
  refetchOnMount?: PerQuery<boolean | 'always', Pages<Page, Param>>;
  refetchOnReconnect?: PerQuery<boolean | 'always', Pages<Page, Param>>;
  refetchOnWindowFocus?: PerQuery<boolean | 'always', Pages<Page, Param>>;
  retryOnMount?: boolean;
  structuralSharing?: boolean | ((previous: unknown, next: unknown) => unknown);
}

/** Kept apart, since some stock hooks take options that surely have `initialData` or surely don't, and no others. */
export interface WithOptionalPages<Page, Param> {
  initialData?: NoInfer<Pages<Page, Param> | (() => Pages<Page, Param> | undefined)> | undefined;
}
