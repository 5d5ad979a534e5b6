import { untilAborted } from '../../values/abort.js';
import type { Middleware } from '../options.js';
import { labelOf } from '../request/label.js';
import { withAmbientFields } from '../request/ambient.js';
import { mergeHeaders } from '../wire/headers.js';
import { isStream } from '../wire/platform-body.js';
import { discard } from './discard.js';
import { assertAmount, startTimer } from './timer.js';

/**
 * The options of `bearer`.
 * @example bearer({ token: () => session.token, refresh: () => session.renew() })
 */
export interface BearerOptions {
  /** Asked at every attempt. Without a token, no header is sent. */
  token: () => string | null | undefined | Promise<string | null | undefined>;
  /** Makes `token` give a new one, or throws. It may use the same client. */
  refresh?: (() => unknown) | undefined;
  /** Milliseconds after which a refresh counts as failed. By default 30,000. */
  refreshTimeout?: number | undefined;
}

/**
 * Sends a token. Any number of concurrent 401s cause one `refresh`, and then each request is replayed once.
 * @example definition.build({ middleware: [bearer({ token: () => session.token, refresh: session.renew })] })
 */
export function bearer({ token, refresh, refreshTimeout = 30_000 }: BearerOptions): Middleware {
  assertAmount('bearer({ refreshTimeout })', refreshTimeout);
  /** Marks the refresh's own requests. A symbol survives `{ ...request }`, and `fetch` ignores it. */
  const fromRefresh = Symbol();
  /** Whether the latest refresh, under way or ended, succeeds. */
  let latest: Promise<boolean>;
  /** How many refreshes have started, and how many of them have ended. */
  let started = 0;
  let ended = 0;

  async function runRefresh(): Promise<boolean> {
    let clear!: () => void;
    started++;
    try {
      await new Promise((resolve, reject) => {
        clear = startTimer(reject, refreshTimeout, true);
        Promise.resolve(withAmbientFields({ [fromRefresh]: true }, refresh!)).then(resolve, reject);
      });
      return true;
    } catch {
      return false;
    } finally {
      ended++;
      clear();
    }
  }

  return async (request, next) => {
    if (request.headers.has('authorization')) return next(request);
    const attempt = async (): Promise<Response> => {
      const value = await untilAborted(Promise.resolve(token()), request.signal);
      const headers = new Headers(request.headers);
      if (value) mergeHeaders(labelOf(request), headers, [['authorization', `Bearer ${value}`]]);
      return next({ ...request, headers });
    };

    const endedBefore = ended;
    const response = await attempt();
    if (response.status !== 401 || !refresh || fromRefresh in request) return response;

    // A refresh that had not ended when this request took its token answers for it, even if the 401 comes late.
    if (started === endedBefore) latest = runRefresh();
    const isRefreshed = await untilAborted(latest, request.signal);
    if (!isRefreshed || isStream(request.body)) return response;
    discard(response);
    return attempt();
  };
}
