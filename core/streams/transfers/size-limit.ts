import { ParseError } from '../../client/errors/parse-error.js';
import { discard } from '../../client/middleware/discard.js';
import { STREAMED } from '../../client/middleware/streamed.js';
import { assertAmount } from '../../client/middleware/timer.js';
import { watchBody } from '../../client/middleware/watch-body.js';
import type { ApiRequest, Middleware } from '../../client/options.js';
import { labelOf } from '../../client/request/label.js';
import { declaredSize, hasBody, makeResponse } from './made-response.js';
import { measure } from './meter.js';
import { ON_RECEIVED, type WatchedInit } from './received.js';

/**
 * Cancels a response that declares or grows to more than `bytes`, decompressed, with a `ParseError`. One that is not 2xx
 * stays an `HttpError`, without a body. Streams have `maxItemSize` instead.
 * @example openapi<paths>('/api', { middleware: [retry(2), sizeLimit(5_000_000)] })
 */
export function sizeLimit(bytes: number): Middleware {
  assertAmount('sizeLimit(bytes)', bytes);

  return async (request, next) => {
    // There is nothing to check until the response has come.
    let check: ((size: number) => void) | undefined = undefined;
    const watched: ApiRequest & WatchedInit = { ...request, [ON_RECEIVED]: (size) => check?.(size) };
    const response = await next(watched);
    const { ok, headers } = response;
    if (!hasBody(request.method, response) || (ok && STREAMED in request)) return response;

    function tooLarge(): Error {
      const message = `${labelOf(request)}: the answer is larger than the sizeLimit of ${bytes} bytes.`;
      // To the client, any error but its own is a cut, after which a failure is still an `HttpError`.
      return ok
        ? new ParseError(message, { contentType: headers.get('content-type'), body: '' })
        : new RangeError(message);
    }

    if ((declaredSize(headers) ?? 0) > bytes) {
      discard(response);
      if (ok) throw tooLarge();
      return makeResponse(response, null);
    }

    const controller = new AbortController();
    const { signal } = controller;
    const fail = (reason: unknown): void => controller.abort(reason);
    check = (size) => {
      if (size > bytes) fail(tooLarge());
    };
    const body = measure(response.body!, { reach: check, end() {} }, signal);
    // This keeps the error, which browsers would replace with one that looks like the network's.
    return watchBody(makeResponse(response, body), signal, () => {}, fail);
  };
}
