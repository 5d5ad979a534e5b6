import { abortReason } from './abort-reason.js';

/** The callbacks that wait for each signal. */
const waiting = /* @__PURE__ */ new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

function notify({ target }: Event): void {
  const signal = target as AbortSignal;
  waiting.get(signal)?.forEach((callback) => callback(abortReason(signal)));
}

/**
 * Calls `callback` with the reason when `signal` aborts, or at once if it has. Returns the function that stops waiting.
 *
 * `AbortSignal.any` can't be undone, and on Node 20 misses a collected timeout. All callbacks of a signal share one
 * listener, because Node warns of a leak at the eleventh.
 */
export function onAbort(signal: AbortSignal | null | undefined, callback: (reason: unknown) => void): () => void {
  if (signal?.aborted) callback(abortReason(signal));
  if (!signal) return () => {};
  const callbacks = waiting.get(signal) ?? new Set();
  waiting.set(signal, callbacks.add(callback));
  signal.addEventListener('abort', notify);
  return () => {
    callbacks.delete(callback);
    if (!callbacks.size) signal.removeEventListener('abort', notify);
  };
}

/** Settles like `promise`, unless `signal` aborts first. */
export function untilAborted<T>(promise: Promise<T>, signal: AbortSignal | null | undefined): Promise<T> {
  let stop: () => void;
  return new Promise<T>((resolve, reject) => {
    stop = onAbort(signal, reject);
    promise.then(resolve, reject);
  }).finally(() => stop());
}
