import type { QueryClient } from '@tanstack/query-core';
import { batchChangesWith } from '../../core/cache/writes/together.js';
import { batch, computed, signal, type ReadonlySignal } from '../../core/signals/index.js';

/** A TanStack observer, as `observerSignal` drives it. */
export interface ObserverSource<Result> {
  /** The current result. The core signals that it reads are tracked. */
  read(isWatched: boolean): Result;
  /** Starts observing, and returns the function that stops it. */
  connect(onChange: () => void): () => void;
}

function haveSameFields<T extends object>(a: T, b: T): boolean {
  return (Object.keys(a) as (keyof T)[]).every((name) => Object.is(a[name], b[name]));
}

function batchAndReport(change: () => void): void {
  try {
    batch(change);
  } catch (error) {
    // A user's effect threw. Left to reach TanStack, the error would be taken for the request's.
    void Promise.reject(error);
  }
}

/** A signal of an observer's result. It is connected, and keeps the client mounted, only while it is watched. */
export function observerSignal<Result extends object>(
  client: QueryClient,
  source: ObserverSource<Result>,
): ReadonlySignal<Result> {
  let isWatched = false;
  let disconnect: (() => void) | undefined;
  let latest: Result | undefined;

  // It holds no data: it goes up whenever the result must be read again.
  const revision = signal(0, {
    watched() {
      isWatched = true;
      batchChangesWith(batchAndReport);
      client.mount();
      disconnect = source.connect(() => batchAndReport(advance));
      advance();
    },
    unwatched() {
      isWatched = false;
      disconnect?.();
      client.unmount();
      advance();
    },
  });

  function advance(): void {
    revision.value = revision.peek() + 1;
  }

  return computed(() => {
    void revision.value;
    // Unwatched, nothing tells us of changes. A computed that writes its own source is never cached, nor are its readers.
    if (!isWatched) advance();
    const result = source.read(isWatched);
    if (!latest || !haveSameFields(latest, result)) latest = result;
    return latest;
  });
}
