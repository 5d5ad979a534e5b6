import { effect } from '../effect.js';
import { detached } from '../graph.js';
import type { ReadonlySignal } from '../readable.js';
import { SignalNode, type Signal } from '../signal.js';
import type { Framework } from './framework.js';

/**
 * Writes a signal, with a value or a function of the previous one. To store a function, return it from another.
 * @example const [count, set] = useSignal(clicks); set((previous) => previous + 1);
 */
export type Setter<T> = (next: T | ((previous: T) => T)) => void;

/** Calls `notify` after each change of `source`, until the returned function is called. */
export function watchSignal(source: ReadonlySignal<unknown>, notify: () => void): () => void {
  let started = false;
  // Detached, since a component may well mount in the middle of a core effect.
  return detached(() =>
    effect(() => {
      try {
        void source.value;
      } catch {
        // The error is thrown again where the framework reads the value, and so reaches its error boundary.
      }
      if (started) detached(notify);
      started = true;
    }),
  );
}

/**
 * A function that reads `source`, or a selection of it, and that the framework tracks. It keeps no copy of the value,
 * so a write shows in the very next read, even inside a batch or before the framework has flushed.
 */
export function readerOf<T>(
  framework: Framework,
  source: ReadonlySignal<T>,
  select?: (value: T) => unknown,
): () => unknown {
  if (typeof source?.peek !== 'function') {
    throw new TypeError('useSignal takes a keyweave signal or computed. toSignal makes one from a ref or an accessor.');
  }
  const trigger = framework.createTrigger();
  if (!framework.isServerRender()) framework.onDispose(watchSignal(source, trigger.notify));
  const read = (): T => {
    trigger.track();
    return source.peek();
  };
  if (!select) return read;

  // The memo tells readers only when the selection changes. Until the framework has flushed, it may be out of date.
  let selectedFrom: T;
  const selected = framework.createMemo(() => {
    selectedFrom = read();
    return select(selectedFrom);
  });
  return () => {
    const selection = selected();
    const value = source.peek();
    return Object.is(value, selectedFrom) ? selection : select(value);
  };
}

export function isWritable<T>(source: ReadonlySignal<T>): source is Signal<T> {
  return source instanceof SignalNode;
}

/** What `useSignal` returns: `[state, set]`, or `[state]` for a computed. */
export function withSetter<State, T>(state: State, source: ReadonlySignal<T>): [State, Setter<T>?] {
  if (!isWritable(source)) return [state];
  const set: Setter<T> = (next) => {
    source.value = typeof next === 'function' ? (next as (previous: T) => T)(source.peek()) : next;
  };
  return [state, set];
}

/** `subscribe`, ended with the current component. On a server only the immediate call is made. */
export function subscribeInScope<T>(
  framework: Framework,
  source: ReadonlySignal<T>,
  callback: (value: T) => void,
  immediate: boolean,
): () => void {
  if (framework.isServerRender()) {
    if (immediate) detached(() => callback(source.peek()));
    return () => {};
  }
  const stop = detached(() => source.subscribe(callback, immediate));
  framework.onDispose(stop);
  return stop;
}
