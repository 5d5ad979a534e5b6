import type { Middleware } from '../options.js';
import { onAbort, untilAborted } from './abort.js';
import { STREAMED } from './streamed.js';
import { assertAmount, startTimer } from './timer.js';

/** Chunks read ahead. A short body so ends by itself, even while `bearer` holds its response back. */
const READ_AHEAD = 16;

/** The same response, with a body that fails when `signal` aborts and that calls `onEnd` however it ends. */
function watchBody(response: Response, signal: AbortSignal, onEnd: () => void): Response {
  const reader = response.body!.getReader();
  reader.closed.then(onEnd, onEnd);
  const body = new ReadableStream(
    {
      async pull(controller) {
        const chunk = await untilAborted(reader.read(), signal);
        if (chunk.done) controller.close();
        else controller.enqueue(chunk.value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: READ_AHEAD },
  );

  const watched = new Response(body, { status: response.status, headers: response.headers });
  for (const name of ['url', 'redirected', 'type', 'statusText'] as const) {
    Object.defineProperty(watched, name, { value: response[name] });
  }
  return watched;
}

/**
 * Rejects with the platform's `TimeoutError` unless the headers and the whole body arrive within `ms`.
 * Inside `retry`, it limits each attempt.
 * @example definition.build({ middleware: [retry(2), timeout(5000)] })
 */
export function timeout(ms: number): Middleware {
  assertAmount('timeout', ms);

  return async (request, next) => {
    const controller = new AbortController();
    const { signal } = controller;
    const abort = (reason: unknown): void => controller.abort(reason);
    const clear = startTimer(
      () => abort(new DOMException(`${request.method} timed out after ${ms} ms`, 'TimeoutError')),
      ms,
    );
    const unlink = onAbort(request.signal, abort);
    const end = (): void => {
      clear();
      unlink();
    };
    onAbort(signal, end);

    try {
      const response = await untilAborted(next({ ...request, signal }), signal);
      // A stream may never end. The caller's signal stays linked, so that an abort still reaches its body.
      if (STREAMED in request) clear();
      // `new Response` refuses a body with these statuses, though browsers give them an empty one.
      if (response.body && !/^(20[45]|304|[6-9]..)$/.test(`${response.status}`))
        return watchBody(response, signal, end);
      end();
      return response;
    } catch (error) {
      end();
      throw error;
    }
  };
}
