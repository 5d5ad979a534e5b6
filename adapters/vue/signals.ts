import { customRef, toValue, watch, type MaybeRefOrGetter, type Ref } from 'vue';
import { addMethods } from '../../core/signals/bridge/methods.js';
import { isWritable, readerOf, subscribeInScope, withSetter, type Setter } from '../../core/signals/bridge/state.js';
import {
  computed as coreComputed,
  signal as coreSignal,
  type ReadonlySignal,
  type Signal,
  type SignalOptions,
} from '../../core/signals/index.js';
import { vue } from './framework.js';

function refuseWrite(): never {
  throw new TypeError(
    'useSignal: the ref of a selection or a computed is read-only. Write the signal that it comes from.',
  );
}

/**
 * A ref of a derived value. Vue's `computed` would miss a write inside a batch, but its mark, `effect`, is how Pinia
 * tells a getter from the state that it stores and assigns to at hydration.
 */
function derivedRef(read: () => unknown): Ref<unknown> {
  const state = customRef(() => ({ get: read, set: refuseWrite }));
  return Object.assign(state, { effect: true });
}

/**
 * A signal as a writable ref, fit for `v-model`, and a setter.
 * @example const [text, setText] = useSignal(search);
 */
export function useSignal<T>(source: Signal<T>): [state: Ref<T>, set: Setter<T>];
/**
 * A part of a signal as a ref that changes only when that part does, and a setter of the whole signal.
 * @example const [name, setUser] = useSignal(user, (user) => user.name);
 */
export function useSignal<T, Selected>(
  source: Signal<T>,
  select: (value: T) => Selected,
): [state: Readonly<Ref<Selected>>, set: Setter<T>];
/**
 * A computed, or a part of it, as a ref.
 * @example const [count] = useSignal(openTasks, (tasks) => tasks.length);
 */
export function useSignal<T, Selected = T>(
  source: ReadonlySignal<T>,
  select?: (value: T) => Selected,
): [state: Readonly<Ref<Selected>>];
export function useSignal<T>(source: ReadonlySignal<T>, select?: (value: T) => unknown): unknown[] {
  const read = readerOf(vue, source, select);
  if (select || !isWritable(source)) return withSetter(derivedRef(read), source);
  const state = customRef(() => ({ get: read, set: (value) => (source.value = value as T) }));
  return withSetter(state, source);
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
  return subscribeInScope(vue, source, callback, immediate);
}

/**
 * A ref or a getter as a read-only core signal, which follows it until the scope ends.
 * @example const id = toSignal(() => props.id);
 */
export function toSignal<T>(source: Ref<T> | Readonly<Ref<T>> | (() => T)): ReadonlySignal<T> {
  const copy = coreSignal(toValue(source as MaybeRefOrGetter<T>));
  watch(source, (value: T) => (copy.value = value), { flush: 'sync' });
  return coreComputed(() => copy.value);
}

/**
 * A core computed with `useSignal` and `useSignalEffect` as methods.
 * @example const double: VueComputed<number> = computed(() => count.value * 2);
 */
export interface VueComputed<T> extends ReadonlySignal<T> {
  /** `useSignal`. From then on a plain `.value` is reactive in templates too. */
  use<Selected = T>(select?: (value: T) => Selected): [state: Readonly<Ref<Selected>>];
  /** `useSignalEffect`. */
  effect(callback: (value: T) => void, immediate?: boolean): () => void;
}

/**
 * A core signal with `useSignal` and `useSignalEffect` as methods.
 * @example const count: VueSignal<number> = signal(0);
 */
export interface VueSignal<T> extends Signal<T>, Pick<VueComputed<T>, 'effect'> {
  /** `useSignal`. From then on a plain `.value` is reactive in templates too. */
  use(): [state: Ref<T>, set: Setter<T>];
  use<Selected>(select: (value: T) => Selected): [state: Readonly<Ref<Selected>>, set: Setter<T>];
}

/**
 * A core signal that also has `.use()` and `.effect()`.
 * @example const count = signal(0); const [state, set] = count.use();
 */
export function signal<T>(value: T, options?: SignalOptions<T>): VueSignal<T>;
/**
 * A signal that starts as `undefined`.
 * @example const selected = signal<number>();
 */
export function signal<T = undefined>(): VueSignal<T | undefined>;
export function signal<T>(value?: T, options?: SignalOptions<T>): VueSignal<T> {
  return addMethods(vue, coreSignal(value as T, options), useSignal) as VueSignal<T>;
}

/**
 * A core computed that also has `.use()` and `.effect()`.
 * @example const double = computed(() => count.value * 2); const [state] = double.use();
 */
export function computed<T>(compute: () => T, deps?: readonly ReadonlySignal<unknown>[]): VueComputed<T> {
  return addMethods(vue, coreComputed(compute, deps), useSignal) as VueComputed<T>;
}
