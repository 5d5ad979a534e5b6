import { requireFunction } from './arguments.js';
import { effect } from './effect.js';
import { detached } from './graph.js';

/**
 * A value that changes over time, and that its holder can only read. Every signal and computed is one.
 *
 * @example
 * const label = (count: ReadonlySignal<number>) => computed(() => `${count.value} left`);
 */
export interface ReadonlySignal<T> {
  /** The current value. An effect or a computed that reads it depends on it. */
  readonly value: T;
  /** Gives the current value without depending on it. */
  peek(): T;
  /** Calls `fn` now, unless `immediate` is false, and after every change. Returns the function that ends it. */
  subscribe(fn: (value: T) => void, immediate?: boolean): () => void;
  /** Makes `JSON.stringify` write the value. */
  toJSON(): unknown;
}

/** The methods that signals and computeds share. */
export abstract class Readable<T> implements ReadonlySignal<T> {
  abstract readonly value: T;
  abstract _read(): T;

  peek(): T {
    return detached(() => this._read());
  }

  subscribe(fn: (value: T) => void, immediate = true): () => void {
    requireFunction(fn, 'subscribe: fn');
    return effect(() => {
      const value = this._read();
      if (immediate) detached(() => fn(value));
      immediate = true;
    });
  }

  toJSON(): unknown {
    // `JSON.stringify` calls one `toJSON` a value, so a date in a signal would come out as `{}`.
    const value = this.value as { toJSON?: unknown } | null | undefined;
    return typeof value?.toJSON === 'function' ? value.toJSON() : value;
  }

  /** Vue and Solid 2 wrap any object in a deep proxy unless it has a tag of its own. */
  get [Symbol.toStringTag](): string {
    return 'Signal';
  }
}
