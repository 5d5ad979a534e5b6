import { backOff, retryAfter } from '../../values/back-off.js';
import { isInterruption, TRANSIENT_STATUSES } from '../../values/transient.js';
import type { Middleware } from '../options.js';
import { isStream } from '../wire/platform-body.js';
import { discard } from './discard.js';
import { assertAmount, pause } from './timer.js';

/**
 * The options of `retry`.
 * @example retry({ limit: 3, methods: ['GET', 'POST'], delay: (attempt) => attempt * 100 })
 */
export interface RetryOptions {
  /** How many retries follow the first attempt. By default 2. */
  limit?: number;
  /** By default the idempotent ones: GET, HEAD, OPTIONS, PUT and DELETE. */
  methods?: readonly string[];
  /** By default 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[];
  /** Milliseconds to wait after the failed `attempt`, which counts from 1. `Retry-After` wins over it. */
  delay?: (attempt: number) => number;
}

/** A server that asks for a longer wait gets no retry. */
const MAX_RETRY_AFTER = 60_000;

/**
 * Repeats a request after a network error, a timeout or a transient status.
 * @example definition.build({ middleware: [retry(2), timeout(5000)] })
 */
export function retry(options: number | RetryOptions = {}): Middleware {
  const {
    limit = 2,
    methods = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'],
    statuses = TRANSIENT_STATUSES,
    delay = backOff,
  } = typeof options === 'object' ? options : { limit: options };
  assertAmount('retry(limit)', limit);

  return async (request, next) => {
    const canRepeat = !isStream(request.body) && methods.some((method) => method.toUpperCase() === request.method);
    for (let attempt = 1; canRepeat && attempt <= limit; attempt++) {
      /** What `Retry-After` asks for, if anything. */
      let wait = NaN;
      try {
        // Each attempt gets headers of its own, so that what inner middleware adds does not pile up.
        const response = await next({ ...request, headers: new Headers(request.headers) });
        wait = retryAfter(response.headers);
        if (!statuses.includes(response.status) || wait > MAX_RETRY_AFTER) return response;
        discard(response);
      } catch (error) {
        if (request.signal?.aborted || !isInterruption(error)) throw error;
      }

      await pause(Number.isNaN(wait) ? delay(attempt) : Math.max(wait, 0), request.signal);
    }
    return next(request);
  };
}
