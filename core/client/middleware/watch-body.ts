import { untilAborted } from '../../values/abort.js';

/** Chunks read ahead. A short body so ends by itself, even while `bearer` holds its response back. */
const READ_AHEAD = 16;

const READ_METHODS = ['arrayBuffer', 'blob', 'formData', 'json', 'text'] as const;

/** What `new Response` can't be given. */
const COPIED_FIELDS = ['url', 'redirected', 'type', 'statusText'] as const;

/** `new Response` refuses a body with any other status, though browsers give such responses an empty one. */
function canHaveBody(status: number): boolean {
  return status < 600 && ![204, 205, 304].includes(status);
}

/** A copy of the response whose stream fails when `signal` aborts, even if `fetch` ignores the signal. */
function withWatchedStream(
  response: Response,
  signal: AbortSignal,
  onEnd: () => void,
  onError: (error: unknown) => void,
): Response {
  const reader = response.body!.getReader();
  reader.closed.then(onEnd, onError);
  const source: UnderlyingDefaultSource = {
    async pull(controller) {
      const chunk = await untilAborted(reader.read(), signal);
      if (chunk.done) controller.close();
      else controller.enqueue(chunk.value);
    },
    cancel: (reason) => reader.cancel(reason),
  };

  const { status, headers } = response;
  const copy = new Response(new ReadableStream(source, { highWaterMark: READ_AHEAD }), { status, headers });
  for (const name of COPIED_FIELDS) Object.defineProperty(copy, name, { value: response[name] });
  return copy;
}

/**
 * The same response, whose body fails with the reason of `signal`. It calls `onEnd` once the body has come, or
 * `onError` if it breaks, which must abort `signal` with that error.
 */
export function watchBody(
  response: Response,
  signal: AbortSignal,
  onEnd: () => void,
  onError: (error: unknown) => void,
): Response {
  // React Native's responses have no `body`, and have come whole.
  if (!response.body || response.bodyUsed || !canHaveBody(response.status)) {
    onEnd();
    return response;
  }

  // node-fetch's body is a Node stream, which tells of its end by an event.
  const nodeStream = response.body as { once?(event: 'close', listener: () => void): void };
  nodeStream.once?.('close', onEnd);
  const watched = nodeStream.once ? response : withWatchedStream(response, signal, onEnd, onError);

  // In these methods, browsers and node-fetch put an error of their own in the place of the stream's.
  for (const name of READ_METHODS) {
    const read: () => Promise<unknown> = watched[name];
    Object.defineProperty(watched, name, { configurable: true, value: () => untilAborted(read.call(watched), signal) });
  }
  return watched;
}
