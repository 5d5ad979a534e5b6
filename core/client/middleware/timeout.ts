import { platformError } from '../../values/abort-reason.js';
import { onAbort, untilAborted } from '../../values/abort.js';
import type { Middleware } from '../options.js';
import { labelOf } from '../request/label.js';
import { STREAMED } from './streamed.js';
import { assertAmount, startTimer } from './timer.js';
import { watchBody } from './watch-body.js';

/**
 * Rejects with the platform's `TimeoutError` unless the headers and the whole body arrive within `ms`.
 * Inside `retry`, it limits each attempt. Of a `stream`, it limits only the wait for the headers.
 * @example definition.build({ middleware: [retry(2), timeout(5000)] })
 */
export function timeout(ms: number): Middleware {
  assertAmount('timeout(ms)', ms);

  return async (request, next) => {
    const controller = new AbortController();
    const { signal } = controller;
    function abort(reason: unknown): void {
      // React Native's `abort` drops its argument.
      if (!('reason' in signal)) Object.assign(signal, { reason });
      controller.abort(reason);
    }

    const expire = (): void => abort(platformError(`${labelOf(request)}: timed out after ${ms} ms.`, 'TimeoutError'));
    const clearTimer = startTimer(expire, ms);
    const unlink = onAbort(request.signal, abort);
    function end(): void {
      clearTimer();
      unlink();
    }
    onAbort(signal, end);

    try {
      const response = await untilAborted(next({ ...request, signal }), signal);
      // A stream may never end. The caller's signal stays linked, so that an abort still reaches its body.
      if (STREAMED in request) clearTimer();
      return watchBody(response, signal, end, abort);
    } catch (error) {
      end();
      throw error;
    }
  };
}
