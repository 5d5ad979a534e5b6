import { labelOf, type Endpoint } from './client.js';
import { NetworkError } from './errors/network-error.js';
import type { ApiRequest } from './options.js';

/** What to throw when `fetch` or a body's stream has failed: an abort's own reason, else a `NetworkError`. */
export function transportFailure(endpoint: Endpoint, cause: unknown, signal?: AbortSignal | null): unknown {
  if (signal?.aborted) return signal.reason;
  const error = cause as { name?: string; cause?: { code?: string } } | undefined;
  // A middleware may have ended the request by a signal of its own.
  if (error?.name === 'TimeoutError' || error?.name === 'AbortError') return cause;
  // Of the platform's error only the code is quoted, since its message may hold the URL.
  return new NetworkError(`${labelOf(endpoint)} failed: ${error?.cause?.code ?? 'network error'}`, { cause });
}

/** Passes a request through the client's middleware from `index` on, and then to `fetch`. */
export async function dispatch(endpoint: Endpoint, request: ApiRequest, index = 0): Promise<Response> {
  const { options } = endpoint.client;
  const middleware = options.middleware?.[index];
  request.signal?.throwIfAborted();
  if (middleware) return middleware(request, (next) => dispatch(endpoint, next, index + 1));

  const { url, ...init } = request;
  try {
    return await (options.fetch ?? fetch)(url, init);
  } catch (cause) {
    throw transportFailure(endpoint, cause, init.signal);
  }
}
