import { requireFunction } from './arguments.js';
import { createEffect, detached, nextLane, readSignal, refuseCycle, writeSignal } from './graph.js';
import type { EffectNode, Source } from './graph/nodes.js';
import { Readable, type ReadonlySignal } from './readable.js';

/**
 * A value that can be read, written and watched.
 *
 * @example
 * const increment = (count: Signal<number>) => count.value++;
 */
export interface Signal<T> extends ReadonlySignal<T> {
  /** The current value. Writing a different one updates everything that depends on it. */
  value: T;
  /** Never set. TypeScript ignores `readonly` when it compares types, and would take a computed for a signal. */
  readonly '~writable': true;
}

/**
 * The second argument of `signal`.
 *
 * @example
 * const day = signal(new Date(), { equals: (a, b) => a.toDateString() === b.toDateString() });
 */
export interface SignalOptions<T> {
  /** A write that it calls equal is ignored. The default is `Object.is`. */
  equals?: ((previous: T, next: T) => boolean) | undefined;
  /** Runs when the first effect or subscriber depends on the signal, directly or through computeds. */
  watched?: (() => void) | undefined;
  /** Runs when the last one leaves. */
  unwatched?: (() => void) | undefined;
}

/** What `signal` returns. */
export class SignalNode<T> extends Readable<T> implements Signal<T>, Source {
  declare readonly '~writable': true;
  _value: unknown;
  _entry = 0;
  _equals: Source['_equals'];
  _announcer: EffectNode | undefined;

  get value(): T {
    return readSignal(this) as T;
  }

  set value(value: T) {
    writeSignal(this, value);
  }
}

const applyOptions = <T>(
  node: SignalNode<T>,
  { equals = Object.is, watched = () => {}, unwatched = () => {} }: SignalOptions<T>,
): void => {
  requireFunction(equals, 'signal', 'equals');
  requireFunction(watched, 'signal', 'watched');
  requireFunction(unwatched, 'signal', 'unwatched');
  node._equals = (previous, next) => detached(() => equals(previous as T, next as T));
  // The callbacks wait in the effect queue, where the graph is consistent and they may do anything. By then a watcher
  // may have come and gone, so this compares states: the two always alternate.
  let idle = true;
  node._announcer = createEffect(() => {
    if (idle === !node._targets) return;
    refuseCycle();
    idle = !idle;
    detached(idle ? unwatched : watched);
  });
};

/**
 * Makes a value that effects and computeds can depend on. A function is stored like any other value.
 *
 * @example
 * const count = signal(0);
 * count.subscribe(console.log); // 0
 * count.value++; // 1
 */
export function signal<T>(value: T, options?: SignalOptions<T>): Signal<T>;
/**
 * Makes a signal that starts as `undefined`.
 *
 * @example
 * const selected = signal<number>();
 */
export function signal<T = undefined>(): Signal<T | undefined>;
export function signal<T>(value?: T, options?: SignalOptions<T>): Signal<T> {
  const node = new SignalNode<T>(nextLane());
  node._value = value;
  if (options) applyOptions(node, options);
  return node;
}
