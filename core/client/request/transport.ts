import { abortReason } from '../../values/abort-reason.js';
import { refuse } from '../../values/refuse.js';
import { ApiError } from '../errors/api-error.js';
import { NetworkError } from '../errors/network-error.js';
import type { Call, CallInput } from './call.js';
import { LABEL, type LabelledRequest } from './label.js';
import { assertCanStream, assertWellFormed, codeOf } from './set-up.js';

/** What to throw when `fetch` or a body's stream has failed: an abort's own reason, else a `NetworkError`. */
export function transportFailure({ label }: Call, cause: unknown, { signal }: RequestInit): unknown {
  if (signal?.aborted) return abortReason(signal);
  const name = (cause as Error | undefined)?.name;
  // A middleware may have ended the request, by a signal of its own or with an error of ours.
  if (name === 'TimeoutError' || name === 'AbortError' || cause instanceof ApiError) return cause;
  // Of the platform's error only the code is quoted, since its message may hold the URL.
  return new NetworkError(`${label}: the connection failed (${codeOf(cause) ?? 'see "cause"'}).`, { cause });
}

async function callFetch(call: Call, request: LabelledRequest & Pick<CallInput, 'fetch'>): Promise<Response> {
  const { url, fetch: ownFetch, [LABEL]: _label, ...init } = request;
  const fetchNow = ownFetch ?? call.client.fetch ?? fetch;
  if (typeof fetchNow !== 'function') refuse(call.label, '"fetch" must be a function');
  assertCanStream(call.label, init);
  try {
    return await fetchNow(url, init);
  } catch (cause) {
    assertWellFormed(call.label, url, init, cause);
    throw transportFailure(call, cause, init);
  }
}

/** Passes a request through the client's middleware from `index` on, and then to `fetch`. */
export async function dispatch(call: Call, request: LabelledRequest, index: number): Promise<Response> {
  if (request.signal?.aborted) throw abortReason(request.signal);
  const middleware = call.client.middleware?.[index];
  const next = (changed: LabelledRequest): Promise<Response> => dispatch(call, changed, index + 1);
  const response = await (middleware ? middleware(request, next) : callFetch(call, request));
  // node-fetch's responses are of a class of their own.
  if (!response?.arrayBuffer) refuse(call.label, `"${middleware ? 'middleware' : 'fetch'}" must return a Response`);
  return response;
}
