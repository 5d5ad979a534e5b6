import { HttpError } from '../client/errors/http-error.js';
import { pause } from '../client/middleware/timer.js';
import { untilAborted } from '../values/abort.js';
import { backOff, retryAfter } from '../values/back-off.js';
import { isInterruption, TRANSIENT_STATUSES } from '../values/transient.js';
import { connect, type Batch } from './connection.js';
import type { Resumption } from './formats/event-stream.js';
import type { Source } from './source.js';

/** Where one iteration of a stream stands. It outlives each connection. */
export interface Feed extends Resumption {
  /** Ends the iteration with a reason. */
  controller: AbortController;
  /** Whether it would be opened again if it broke now. It is unknown until the first answer. */
  reconnects?: boolean;
  /** The connections since the latest item, not counting the one that gave it. */
  attempts: number;
}

function isTransient(error: unknown): boolean {
  return error instanceof HttpError ? TRANSIENT_STATUSES.includes(error.status) : isInterruption(error);
}

/** An attempt that gave no item backs off, whatever the server says, so that `retry: 0` makes no busy loop. */
function waitAfter(error: unknown, { retry, attempts }: Feed): number {
  const asked = error instanceof HttpError ? retryAfter(error.headers) : NaN;
  const wait = Number.isNaN(asked) ? (retry ?? backOff(1)) : asked;
  return attempts ? Math.max(wait, backOff(attempts)) : wait;
}

/** The batches of one connection after another, for as long as the stream is to be opened again. */
export async function* stayConnected(source: Source, feed: Feed): AsyncGenerator<Batch> {
  const { onDisconnect, onReconnect } = source;
  const { controller } = feed;
  const { signal } = controller;

  function onOpen(isEventStream: boolean, hasBody: boolean): void {
    // Items don't wait for it: a refetch may take for ever, as one of another stream does.
    if (feed.reconnects && hasBody) (async () => onReconnect?.())().catch((error: unknown) => controller.abort(error));
    feed.reconnects = isEventStream && source.reconnect;
  }

  for (;;) {
    let failure: Error | undefined;
    feed.attempts++;
    try {
      yield* connect(source, signal, feed, onOpen);
    } catch (error) {
      if (signal.aborted || !feed.reconnects || !isTransient(error)) throw error;
      failure = error as Error;
    }
    if (!feed.reconnects) return;

    await untilAborted(Promise.resolve(onDisconnect?.(failure)), signal);
    await pause(waitAfter(failure, feed), signal);
  }
}
