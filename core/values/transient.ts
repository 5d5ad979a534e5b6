// The client's `retry` and the cache layer's `retryTransient` agree here on what is worth another try.

export const TRANSIENT_STATUSES: readonly number[] = [408, 429, 500, 502, 503, 504];

/**
 * After these, a write may or may not have been applied: a server may fail after its commit, and a gateway may give up
 * on a server that goes on.
 */
export const UNKNOWN_FATE: readonly number[] = [500, 502, 504];

/** Whether a request got no whole answer. Names are compared, since the platform's timeout has no class of its own. */
export function isInterruption(error: unknown): boolean {
  const name = (error as Error | undefined)?.name;
  return name === 'NetworkError' || name === 'TimeoutError';
}
