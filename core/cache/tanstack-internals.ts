import type { Key } from '../keys/descriptors.js';
import {
  isReading,
  type Mutation,
  type MutationCache,
  type Query,
  type QueryCache,
  type QueryClient,
  type QueryContext,
  type QueryEvent,
} from './query-client.js';

// Every use of what TanStack Query does not document, each behind a function that says what it relies on. The suites
// run on its lowest supported version as well as a recent one, which is what shows that these still hold.

export type Direction = 'forward' | 'backward';

type PageParamOf = (page: unknown, pages: unknown[], param: unknown, params: unknown[]) => unknown;
type Read = (context: unknown) => unknown;

/** The options of an entry or of a hook, with the client's defaults. */
export interface QueryOptions {
  queryFn?: unknown;
  enabled?: unknown;
  /** Set by our hooks, for streams. TanStack keeps options that it does not know. */
  isServerRender?: boolean;
  /** How query-core 5.100 marks an infinite query. */
  behavior?: unknown;
  placeholderData?: unknown;
  maxPages?: number;
  initialPageParam?: unknown;
  getNextPageParam?: PageParamOf;
  getPreviousPageParam?: PageParamOf;
  /** Stands around each attempt of a fetch, all pages of an infinite one included. */
  persister?: (read: Read, context: unknown, query: Query) => unknown;
}

type Callback = (variables: unknown, context: object) => unknown;

/** The options of one mutation, with the client's defaults. */
export interface MutationOptions {
  mutationKey?: Key | undefined;
  mutationFn?: Callback;
  onMutate?: Callback;
  retry?: boolean | number | ((failureCount: number, error: unknown) => boolean);
  networkMode?: string;
  scope?: unknown;
}

interface WithOptions<Options> {
  options: Options;
  setOptions(options: Options): void;
}

interface FetchMeta {
  fetchMore?: { direction: Direction };
}

interface InnerObserver extends WithOptions<QueryOptions> {
  getCurrentResult(): { isPlaceholderData: boolean };
}

interface InnerQuery extends Query, WithOptions<QueryOptions> {
  state: Query['state'] & { dataUpdateCount: number; fetchFailureCount: number; fetchMeta: FetchMeta | null };
  queryType?: 'infinite';
  resetState: object;
  observers: InnerObserver[];
  isActive(): boolean;
  isStatic(): boolean;
  invalidate(): void;
  cancel(options: { silent?: boolean; revert?: boolean }): Promise<void>;
  fetch(options?: unknown, fetchOptions?: { meta: FetchMeta }): Promise<unknown>;
  setData(data: unknown, options: { manual: true; updatedAt: number }): unknown;
  setState(state: object): void;
}

interface InnerQueryCache extends QueryCache {
  get(queryHash: string): Query | undefined;
  build(client: QueryClient, options: { queryKey: Key }): Query;
}

interface InnerMutation extends Mutation, WithOptions<MutationOptions> {
  execute(variables: unknown): Promise<unknown>;
}

interface InnerMutationCache extends MutationCache {
  config: { onMutate?: unknown };
  add(mutation: Mutation): void;
  remove(mutation: Mutation): void;
}

interface InnerClient extends QueryClient {
  defaultQueryOptions(options: { queryKey: Key }): { queryKey: Key; queryHash: string };
  defaultMutationOptions<Options>(options: Options): Options;
}

// Finding entries

/** The hash that the client gives a key by default. Relies on `defaultQueryOptions` working it out. */
export function hashOf(client: QueryClient, queryKey: Key): string {
  return (client as InnerClient).defaultQueryOptions({ queryKey }).queryHash;
}

/** Whether an entry is still in the cache. Relies on `cache.get`, which takes a hash. */
export function isCached(cache: QueryCache, query: Query): boolean {
  return (cache as InnerQueryCache).get(query.queryHash) === query;
}

/** The entry of a key, which is made if there is none. Relies on `cache.build`, as every observer does. */
export function ensureQuery(client: QueryClient, queryKey: Key): Query {
  const options = (client as InnerClient).defaultQueryOptions({ queryKey });
  return (client.getQueryCache() as InnerQueryCache).build(client, options);
}

/**
 * The entry whose fetch called a `queryFn`. Relies on the context holding the entry's own key array. Only an entry with
 * a hash function of its own takes a scan of the cache.
 */
export function fetchingQuery({ client, queryKey }: QueryContext): Query | undefined {
  const cache = client.getQueryCache() as InnerQueryCache;
  const isCaller = (query?: Query): boolean => query?.queryKey === queryKey && isReading(query);
  const query = cache.get(hashOf(client, queryKey));
  return isCaller(query) ? query : cache.findAll({ queryKey }).find(isCaller);
}

// What an entry is

/** The options of the entry's latest user. Relies on `query.options`. */
export function optionsOf(query: Query): QueryOptions {
  return (query as InnerQuery).options;
}

/** The options of each mounted hook that shows `query`. Relies on `query.observers`, and each one's `options`. */
export function optionsOfObservers(query: Query | undefined): QueryOptions[] {
  return (query as InnerQuery | undefined)?.observers.map((observer) => observer.options) ?? [];
}

/** Whether a mounted hook shows its `placeholderData` for the entry. Relies on `query.observers`. */
export function showsPlaceholder(query: Query): boolean {
  return (query as InnerQuery).observers.some((observer) => observer.getCurrentResult().isPlaceholderData);
}

/** Whether an infinite hook has used the entry. Relies on `queryType` or, where there is none yet, on `behavior`. */
export function hasInfiniteType(query: Query): boolean {
  return (query as InnerQuery).queryType === 'infinite' || !!optionsOf(query).behavior;
}

/** Whether an enabled hook shows the entry. Relies on `isActive`, which is behind the filter `type: 'active'`. */
export function isActive(query: Query): boolean {
  return (query as InnerQuery).isActive();
}

/** Whether a hook gives the entry `staleTime: 'static'`. Relies on `isStatic`. */
export function isStatic(query: Query): boolean {
  return (query as InnerQuery).isStatic();
}

/** Whether the entry has had data other than `initialData`. Relies on `state.dataUpdateCount`. */
export function wasEverSet(query: Query): boolean {
  return (query as InnerQuery).state.dataUpdateCount > 0;
}

// Changing an entry

/** Marks one entry stale, where `invalidateQueries` would scan the cache for it. Relies on `invalidate`. */
export function markStale(query: Query): void {
  (query as InnerQuery).invalidate();
}

/**
 * Does what `setQueryData` does, but by default keeps the entry's age. Relies on `setData` sharing structure, clearing
 * an error and the stale mark, and moving the state that a cancelled fetch reverts to.
 */
export function setData(query: Query, data: unknown, updatedAt = query.state.dataUpdatedAt): void {
  (query as InnerQuery).setData(data, { manual: true, updatedAt });
}

/**
 * Has each hook call its `placeholderData` function again. Relies on `query.observers`, and on an observer keeping its
 * placeholder only while that option is the same function.
 */
export function renewPlaceholders(query: Query): void {
  for (const observer of [...(query as InnerQuery).observers]) {
    const { placeholderData } = observer.options;
    if (typeof placeholderData !== 'function') continue;
    observer.setOptions({ ...observer.options, placeholderData: placeholderData.bind(undefined) });
  }
}

/** Changes when an entry says that its data came, and nothing else. Relies on `setState`. */
export function setUpdatedAt(query: Query, dataUpdatedAt: number): void {
  (query as InnerQuery).setState({ dataUpdatedAt });
}

/** Puts this very object into an entry that has data, and leaves all else as it is. Relies on `setState`. */
export function swapData(query: Query, data: unknown): void {
  const { state } = query as InnerQuery;
  const dataUpdateCount = state.dataUpdateCount + (data === state.data ? 0 : 1);
  (query as InnerQuery).setState({ data, dataUpdateCount });
}

/**
 * What an event of the cache says about an entry:
 * - `gone`: it was removed or reset.
 * - `fetch`: a fetch began.
 * - `fetched`: a fetch brought `data`.
 * - `set`: `setData` or `setQueryData` gave it `data`.
 * - `other`: anything else, of which hydration and a cancelled fetch may change its data.
 */
export interface EntryEvent {
  kind: 'gone' | 'fetch' | 'fetched' | 'set' | 'other';
  data?: unknown;
}

/** Reads an event. Relies on its `action`, and on a reset setting the very object that `resetState` gives. */
export function entryEventOf(event: QueryEvent): EntryEvent {
  const { action } = event as { action?: { type: string; manual?: boolean; data?: unknown; state?: object } };
  const isReset = action?.type === 'setState' && action.state === (event.query as InnerQuery).resetState;
  if (event.type === 'removed' || isReset) return { kind: 'gone' };
  if (action?.type === 'success') return { kind: action.manual ? 'set' : 'fetched', data: action.data };
  return { kind: action?.type === 'fetch' ? 'fetch' : 'other' };
}

// Fetches

/** The end at which the latest fetch adds a page, if it is for one more page. Relies on `state.fetchMeta`. */
export function directionOfFetch(query: Query): Direction | undefined {
  return (query as InnerQuery).state.fetchMeta?.fetchMore?.direction;
}

/** Whether the fetch under way is a retry. Relies on `state.fetchFailureCount`, which each new fetch sets to 0. */
export function isRetrying(query: Query): boolean {
  return (query as InnerQuery).state.fetchFailureCount > 0;
}

/**
 * The result of the fetch under way, even if it is hidden. Relies on `query.promise`, another object for each fetch.
 */
export function promiseOfFetch(query: Query): Promise<unknown> | undefined {
  return Reflect.get(Object.getPrototypeOf(query), 'promise', query);
}

/**
 * Hides the promise of a fetch under way whenever the entry has data that `isUrgent`. solid-query 6 holds new data back
 * for as long as it sees one, which for a stream may be for ever. Relies on `query.promise` being a getter of the
 * class.
 */
export function hidePromiseBehindData(query: Query, isUrgent = (): boolean => true): void {
  Object.defineProperty(query, 'promise', {
    configurable: true,
    get: () => (query.state.data !== undefined && isUrgent() ? undefined : promiseOfFetch(query)),
  });
}

/** Fetches an entry by its latest options, or one more page of it. Relies on `fetch`, as `refetchQueries` does. */
export function startFetch(query: Query, direction?: Direction): Promise<unknown> {
  return (query as InnerQuery).fetch(undefined, direction && { meta: { fetchMore: { direction } } });
}

/**
 * Cancels the fetch under way for another that follows at once. Relies on a `silent` cancel, after which whoever awaits
 * the old fetch gets the new one's result, where `cancelQueries` would reject them.
 */
export function cancelForRestart(query: Query): void {
  void (query as InnerQuery).cancel({ silent: true });
}

/** Cancels the fetch under way, and leaves the entry as it was, but stale. Relies on `cancel`. */
export function abandonFetch(query: Query): void {
  void (query as InnerQuery).cancel({ revert: true });
  markStale(query);
}

const rescued = /* @__PURE__ */ new WeakSet<Query>();

/**
 * Up to query-core 5.105.1, a silent cancel rejects those who had joined the fetch rather than begun it. From here on
 * they get what `successor` gives, if anything. Relies on all of them calling `query.fetch`, and on the error's
 * `silent`.
 */
export function rescueJoiners(query: Query, successor: () => Promise<unknown> | undefined): void {
  if (rescued.has(query)) return;
  rescued.add(query);
  const { fetch } = query as InnerQuery;
  (query as InnerQuery).fetch = (...args) => {
    const isJoining = isReading(query);
    const result = fetch.apply(query, args);
    if (!isJoining) return result;
    const joined: Promise<unknown> = result.catch((error: { silent?: boolean } | undefined) => {
      const next = error?.silent && successor();
      return next && next !== joined ? next : result;
    });
    return joined;
  };
}

/**
 * Passes the options of an entry or a mutation through `adjust`, now and whenever a hook replaces them. Relies on all
 * of them being replaced by `setOptions`, and on `options` being read anew for each fetch or run.
 */
function pinOptions<Options>(target: WithOptions<Options>, adjust: (options: Options) => Options): void {
  const { setOptions } = target;
  target.setOptions = (options) => {
    setOptions.call(target, options);
    target.options = adjust(target.options);
  };
  target.options = adjust(target.options);
}

/**
 * Puts `around` round each attempt to fetch an entry, so that it can hold back what arrives. Relies on the `persister`
 * option, which TanStack calls in place of the `queryFn`, and on `pinOptions`. A user's own persister runs inside.
 */
export function wrapFetches(query: Query, around: (read: () => unknown) => Promise<unknown>): void {
  pinOptions(query as InnerQuery, (options) => ({
    ...options,
    persister: (read, context) => around(() => options.persister?.(read, context, query) ?? read(context)),
  }));
}

// Observers

/**
 * Whether `observer` was last given these very options. Relies on `observer.options` keeping defaulted ones uncopied.
 */
export function hasOptions(observer: { options: object }, options: object): boolean {
  return observer.options === options;
}

/** The entry that `observer` shows. Relies on `getCurrentQuery`. */
export function queryOfObserver<Entry>(observer: { getCurrentQuery(): Entry }): Entry {
  return observer.getCurrentQuery();
}

/**
 * The result that `observer` would have with `options`, a fetch that they call for included, without starting one.
 * Relies on `getOptimisticResult` and its `_optimisticResults` flag, as TanStack's own adapters do.
 */
export function previewResult<Options, Result>(
  observer: { getOptimisticResult(options: Options): Result },
  options: Options,
): Result {
  return observer.getOptimisticResult({ ...options, _optimisticResults: 'optimistic' });
}

// Mutations

/** `options` with the client's defaults, those for their key included. Relies on `defaultMutationOptions`. */
export function withMutationDefaults<Options>(client: QueryClient, options: Options): Options {
  return (client as InnerClient).defaultMutationOptions(options);
}

/** The options that a mutation runs by. Relies on `mutation.options`. */
export function optionsOfMutation(mutation: Mutation): MutationOptions {
  return (mutation as InnerMutation).options;
}

/** Whether TanStack awaits a global `onMutate` before it calls a mutation's own. Relies on the cache's `config`. */
export function hasGlobalOnMutate(client: QueryClient): boolean {
  return !!(client.getMutationCache() as InnerMutationCache).config.onMutate;
}

/**
 * Changes the variables that `dehydrate` stores, but not those that the callbacks get. Relies on `state` being stored.
 */
export function storeVariables(mutation: Mutation, variables: unknown): void {
  mutation.state.variables = variables;
}

/**
 * Puts `around` round a mutation's run. It is called within `mutate`, before TanStack has read an option or called
 * anyone. Relies on every run, a resumed one too, going through `mutation.execute`.
 */
export function wrapRun(
  mutation: Mutation,
  around: (variables: unknown, run: () => Promise<unknown>) => Promise<unknown>,
): void {
  const { execute } = mutation as InnerMutation;
  (mutation as InnerMutation).execute = (variables) => around(variables, () => execute.call(mutation, variables));
}

/** Changes the options of a mutation for good, as `pinOptions` does. */
export function pinMutationOptions(mutation: Mutation, adjust: (options: MutationOptions) => MutationOptions): void {
  pinOptions(mutation as InnerMutation, adjust);
}

/** Takes a mutation that has not begun out of its `scope`. Relies on the cache filing it by scope in `add`. */
export function leaveScope(client: QueryClient, mutation: Mutation): void {
  const cache = client.getMutationCache() as InnerMutationCache;
  const isScoped = !!optionsOfMutation(mutation).scope;
  if (isScoped) cache.remove(mutation);
  pinMutationOptions(mutation, (options) => ({ ...options, scope: undefined }));
  if (isScoped) cache.add(mutation);
}
