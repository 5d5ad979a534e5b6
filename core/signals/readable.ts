import { requireFunction } from './arguments.js';
import { effect } from './effect.js';
import { detached, inBatch, read, runEffect } from './graph.js';
import { link } from './link.js';
import type { Edge, Source } from './graph/nodes.js';

link._batch = inBatch;
link._run = runEffect;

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

/** What signals and computeds share. */
export abstract class Readable<T> implements ReadonlySignal<T>, Source {
  // Declared and then assigned: class fields in a base class made creating nodes about 15% slower.
  declare _flags: number;
  declare _targets: Edge | undefined;
  declare _version: number;
  declare _readIn: number;
  abstract _value: unknown;
  abstract _entry: number;
  abstract readonly value: T;

  constructor(flags: number) {
    this._flags = flags;
    this._targets = undefined;
    this._version = this._readIn = 0;
  }

  peek(): T {
    return detached(() => read(this) as T);
  }

  subscribe(fn: (value: T) => void, immediate = true): () => void {
    requireFunction(fn, 'subscribe');
    return effect(() => {
      const value = read(this) as T;
      if (immediate) detached(() => fn(value));
      immediate = true;
    });
  }

  toJSON(key?: string): unknown {
    // `JSON.stringify` calls one `toJSON` a value, so a date in a signal would come out as `{}`.
    const value = this.value as { toJSON?: unknown } | null | undefined;
    return typeof value?.toJSON === 'function' ? value.toJSON(key) : value;
  }

  /** Vue and Solid 2 wrap any object in a deep proxy unless it has a tag of its own. */
  get [Symbol.toStringTag](): string {
    return 'Signal';
  }
}
