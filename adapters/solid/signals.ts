import { createMemo, runWithOwner, untrack, type Accessor } from 'solid-js';
import { addMethods } from '../../core/signals/bridge/methods.js';
import { readerOf, subscribeInScope, withSetter, type Setter } from '../../core/signals/bridge/state.js';
import {
  computed as coreComputed,
  signal as coreSignal,
  type ReadonlySignal,
  type Signal,
  type SignalOptions,
} from '../../core/signals/index.js';
import { solid } from './framework.js';

/**
 * A signal as an accessor and a setter.
 * @example const [text, setText] = useSignal(search);
 */
export function useSignal<T>(source: Signal<T>): [state: Accessor<T>, set: Setter<T>];
/**
 * A part of a signal as an accessor that changes only when that part does, and a setter of the whole signal.
 * @example const [name, setUser] = useSignal(user, (user) => user.name);
 */
export function useSignal<T, Selected>(
  source: Signal<T>,
  select: (value: T) => Selected,
): [state: Accessor<Selected>, set: Setter<T>];
/**
 * A computed, or a part of it, as an accessor.
 * @example const [count] = useSignal(openTasks, (tasks) => tasks.length);
 */
export function useSignal<T, Selected = T>(
  source: ReadonlySignal<T>,
  select?: (value: T) => Selected,
): [state: Accessor<Selected>];
export function useSignal<T>(source: ReadonlySignal<T>, select?: (value: T) => unknown): unknown[] {
  return withSetter(readerOf(solid, source, select), source);
}

/**
 * Calls `callback` now, unless `immediate` is false, and after every change, until the component or scope ends.
 * Returns the function that ends it early.
 * @example useSignalEffect(title, (title) => (document.title = title));
 */
export function useSignalEffect<T>(
  source: ReadonlySignal<T>,
  callback: (value: T) => void,
  immediate = true,
): () => void {
  return subscribeInScope(solid, source, callback, immediate);
}

/**
 * An accessor as a read-only core signal, which follows it until the scope ends.
 * @example const id = toSignal(() => props.id);
 */
export function toSignal<T>(source: Accessor<T>): ReadonlySignal<T> {
  const copy = coreSignal(untrack(source));
  createMemo(() => {
    const value = source();
    // What the write sets off is no part of this memo.
    runWithOwner(null, () => (copy.value = value));
  });
  return coreComputed(() => copy.value);
}

/**
 * A core computed with `useSignal` and `useSignalEffect` as methods.
 * @example const double: SolidComputed<number> = computed(() => count.value * 2);
 */
export interface SolidComputed<T> extends ReadonlySignal<T> {
  /** `useSignal`. From then on a plain `.value` is reactive in JSX too. */
  use<Selected = T>(select?: (value: T) => Selected): [state: Accessor<Selected>];
  /** `useSignalEffect`. */
  effect(callback: (value: T) => void, immediate?: boolean): () => void;
}

/**
 * A core signal with `useSignal` and `useSignalEffect` as methods.
 * @example const count: SolidSignal<number> = signal(0);
 */
export interface SolidSignal<T> extends Signal<T>, Pick<SolidComputed<T>, 'effect'> {
  /** `useSignal`. From then on a plain `.value` is reactive in JSX too. */
  use(): [state: Accessor<T>, set: Setter<T>];
  use<Selected>(select: (value: T) => Selected): [state: Accessor<Selected>, set: Setter<T>];
}

/**
 * A core signal that also has `.use()` and `.effect()`.
 * @example const count = signal(0); const [state, set] = count.use();
 */
export function signal<T>(value: T, options?: SignalOptions<T>): SolidSignal<T>;
/**
 * A signal that starts as `undefined`.
 * @example const selected = signal<number>();
 */
export function signal<T = undefined>(): SolidSignal<T | undefined>;
export function signal<T>(value?: T, options?: SignalOptions<T>): SolidSignal<T> {
  return addMethods(solid, coreSignal(value as T, options), useSignal) as SolidSignal<T>;
}

/**
 * A core computed that also has `.use()` and `.effect()`.
 * @example const double = computed(() => count.value * 2); const [state] = double.use();
 */
export function computed<T>(compute: () => T, deps?: readonly ReadonlySignal<unknown>[]): SolidComputed<T> {
  return addMethods(solid, coreComputed(compute, deps), useSignal) as SolidComputed<T>;
}
