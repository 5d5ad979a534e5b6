// Every use that reads and adapters make of what TanStack Query does not document. The suites run on its lowest
// supported version as well as a recent one, which is what shows that these still hold.

interface ObserverOptions {
  queryFn?: unknown;
  enabled?: unknown;
  /** Set by our hooks, for streams. TanStack keeps options that it does not know. */
  isServerRender?: boolean;
}

/** The options of each mounted hook that shows `query`. Relies on `query.observers`, and each one's `options`. */
export function optionsOfObservers(query: object | undefined): ObserverOptions[] {
  const observers = (query as { observers: { options: ObserverOptions }[] } | undefined)?.observers;
  return observers?.map((observer) => observer.options) ?? [];
}

/** Whether the fetch under way is a retry. Relies on `state.fetchFailureCount`, which each new fetch sets to 0. */
export function isRetrying(query: { state: object }): boolean {
  return (query.state as { fetchFailureCount: number }).fetchFailureCount > 0;
}

/** Whether `observer` was last given these very options. Relies on `observer.options` keeping defaulted ones uncopied. */
export function hasOptions(observer: { options: object }, options: object): boolean {
  return observer.options === options;
}

/** The entry that `observer` shows. Relies on `getCurrentQuery`. */
export function queryOfObserver<Query>(observer: { getCurrentQuery(): Query }): Query {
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

/**
 * Hides the promise of a fetch under way whenever `query` has data. solid-query 6 holds new data back for as long as it sees
 * one, which for a stream may be for ever. Relies on `query.promise` being a getter of the class.
 */
export function hidePromiseBehindData(query: { state: { data: unknown } }): void {
  Object.defineProperty(query, 'promise', {
    configurable: true,
    get: () =>
      query.state.data === undefined ? Reflect.get(Object.getPrototypeOf(query), 'promise', query) : undefined,
  });
}

/** Changes when `query` says that its data came, and nothing else. Relies on `query.setState`. */
export function setUpdatedAt(query: object, dataUpdatedAt: number): void {
  (query as { setState(state: object): void }).setState({ dataUpdatedAt });
}
