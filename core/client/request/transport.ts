import type { Call, CallInput } from './call.js';
import { NetworkError } from '../errors/network-error.js';
import type { ApiRequest } from '../options.js';

/** What to throw when `fetch` or a body's stream has failed: an abort's own reason, else a `NetworkError`. */
export function transportFailure({ label }: Call, cause: unknown, { signal }: RequestInit): unknown {
  if (signal?.aborted) return signal.reason;
  const error = cause as { name?: string; cause?: { code?: string } } | undefined;
  // A middleware may have ended the request by a signal of its own.
  if (/^(Timeout|Abort)Error$/.test(`${error?.name}`)) return cause;
  // Of the platform's error only the code is quoted, since its message may hold the URL.
  return new NetworkError(`${label} failed: ${error?.cause?.code ?? 'network error'}`, { cause });
}

/** Passes a request through the client's middleware from `index` on, and then to `fetch`. */
export async function dispatch(call: Call, request: ApiRequest, index: number): Promise<Response> {
  const middleware = call.client.middleware?.[index];
  request.signal?.throwIfAborted();
  if (middleware) return middleware(request, (next) => dispatch(call, next, index + 1));

  const { url, fetch: ownFetch, ...init } = request as ApiRequest & Pick<CallInput, 'fetch'>;
  try {
    return await (ownFetch ?? call.client.fetch ?? fetch)(url, init);
  } catch (cause) {
    throw transportFailure(call, cause, init);
  }
}
