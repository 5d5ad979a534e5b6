// Every use that reads and adapters make of what TanStack Query does not document. The suites run on its lowest
// supported version as well as a recent one, which is what shows that these still hold.

interface ObserverOptions {
  queryFn?: unknown;
  enabled?: unknown;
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
