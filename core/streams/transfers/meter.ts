import { onAbort } from '../../values/abort.js';

/**
 * How far an upload or a download has come, in bytes.
 * @example const share = ({ loaded, total }: Progress) => (total ? loaded / total : undefined);
 */
export interface Progress {
  loaded: number;
  /** `undefined` where it is not known, or once `loaded` has passed it. In the last report it equals `loaded`. */
  total: number | undefined;
}

export type ProgressListener = (progress: Progress) => void;

/** Reports on one transfer. */
export interface Meter {
  reach(loaded: number): void;
  /** Makes sure that the last report says that all has passed. */
  end(): void;
}

/** Reports 0 at once, and never the same twice. */
export function startMeter(listener: ProgressListener | undefined, expected: number | undefined): Meter {
  let last: Progress = { loaded: -1, total: undefined };

  function report(loaded: number, total: number | undefined): void {
    if (loaded === last.loaded && total === last.total) return;
    last = { loaded, total };
    listener?.({ loaded, total });
  }

  report(0, expected);
  return {
    reach: (loaded) => report(loaded, loaded > (expected ?? 0) ? undefined : expected),
    end: () => report(last.loaded, last.loaded),
  };
}

/**
 * The same bytes, measured before they pass. An abort of `signal` cancels `body`, and lets no more through. `pipeThrough`
 * would be shorter, but on Node 20 leaves the connection open when it is aborted from within.
 */
export function measure(body: BodyInit, meter: Meter, signal?: AbortSignal): ReadableStream<Uint8Array> {
  // A response makes a web stream of a Node stream, such as node-fetch's body.
  const reader = new Response(body).body!.getReader();
  const cancel = (reason: unknown): Promise<void> => reader.cancel(reason).catch(() => {});
  let loaded = 0;
  onAbort(signal, cancel);

  async function pass(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { done, value } = await reader.read();
    if (!done) meter.reach((loaded += value.length));
    signal?.throwIfAborted();
    if (!done) return controller.enqueue(value);
    // This throws if the stream has been cancelled, which is no end to report.
    controller.close();
    meter.end();
  }

  return new ReadableStream({
    cancel,
    pull: (controller) =>
      pass(controller).catch((error: unknown) => {
        void cancel(error);
        throw error;
      }),
  });
}
