import type { QueuedWrite } from '../collections/state.js';
import type { Answer } from '../collections/writes/answer.js';
import { sendRequest } from '../collections/writes/attempt.js';
import { onAbort } from '../values/abort.js';
import { retryAfter } from '../values/back-off.js';
import { isInterruption } from '../values/transient.js';
import type { OutboxState } from './state.js';
import type { Outcome } from './verdict.js';

// Sends a write's request once, and says how that went.

export interface Setback {
  outcome: Outcome;
  error: unknown;
  /** The milliseconds that the server has asked us to wait, or 0. */
  askedPause: number;
}

/** Runs `work` with a signal that aborts with any of `signals`. `AbortSignal.any` needs Safari 17.4. */
async function withSignal<T>(
  signals: (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const stops = signals.map((signal) => onAbort(signal, (reason) => controller.abort(reason)));
  try {
    return await work(controller.signal);
  } finally {
    for (const stop of stops) stop();
  }
}

/** The call's own signal, unless that is a timeout which has run out, and would end every later attempt at once. */
export function ownSignalOf({ request }: QueuedWrite): AbortSignal | undefined {
  const signal = request.init?.signal;
  return signal && !isInterruption(signal.reason) ? signal : undefined;
}

export async function send(
  outbox: OutboxState,
  write: QueuedWrite,
  key: string,
): Promise<{ answer: Answer } | Setback> {
  const { idempotencyHeader, closed } = outbox;
  const { request, link } = write;
  const headers = [...(request.headers ?? [])];
  if (idempotencyHeader) headers.push([idempotencyHeader, `"${key}"`]);

  const ownSignal = ownSignalOf(write);

  // Middleware may throw an error of its own in place of any outcome, so `fetch` itself is watched.
  let hasLeft = false;
  let response: Response | undefined;
  const { fetch: fetchNow = link.client.fetch ?? fetch } = (request.init ?? {}) as Pick<typeof link.client, 'fetch'>;
  async function watchedFetch(url: string, init: RequestInit): Promise<Response> {
    hasLeft = true;
    response = undefined;
    return (response = await fetchNow(url, init));
  }

  function outcomeOf(error: unknown): Outcome {
    if (response && !response.ok) return response.status;
    if (isInterruption(error)) return 'lost';
    if (!hasLeft && !response) return 'stopped';
    return ownSignal?.aborted ? 'abandoned' : 'lost';
  }

  try {
    const result = await withSignal([closed, ownSignal], (signal) => {
      const init = { signal, fetch: watchedFetch };
      return sendRequest(write, (given) => (response = given), { headers, init });
    });
    return { answer: { result, location: response?.headers.get('location') } };
  } catch (error) {
    return { outcome: outcomeOf(error), error, askedPause: (response?.headers && retryAfter(response.headers)) || 0 };
  }
}
