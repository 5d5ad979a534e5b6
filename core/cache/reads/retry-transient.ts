import { isInterruption, TRANSIENT_STATUSES } from '../../values/transient.js';

const MAX_RETRIES = 3;

/**
 * A value for TanStack's `retry` option: up to three retries for network errors, timeouts, 408, 429, 500, 502, 503 and
 * 504, and none for anything else.
 * @example new QueryClient({ defaultOptions: { queries: { retry: retryTransient } } })
 */
export function retryTransient(failureCount: number, error: unknown): boolean;
/** A hook infers the type of its `error` from the last signature, which must not make that `unknown`. */
export function retryTransient(failureCount: number, error: Error): boolean;
export function retryTransient(failureCount: number, error: unknown): boolean {
  const status = (error as { status?: number } | undefined)?.status;
  return failureCount < MAX_RETRIES && (isInterruption(error) || TRANSIENT_STATUSES.includes(status!));
}
