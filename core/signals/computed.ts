import { requireFunction } from './arguments.js';
import { COMPUTED, FORCED, STALE } from './flags.js';
import { detached, readComputed } from './graph.js';
import type { ComputedNode, Edge } from './nodes.js';
import { Readable, type ReadonlySignal } from './readable.js';

class Computed<T> extends Readable<T> implements ComputedNode {
  _flags = COMPUTED | STALE | FORCED;
  _targets: Edge | undefined;
  _value: unknown;
  _version = 0;
  _readIn = 0;
  _entry = 0;
  _sources: Edge | undefined;
  _cursor: Edge | undefined;
  _run = 0;
  _checkedAt = -1;
  _fn: () => T;

  constructor(fn: () => T) {
    super();
    this._fn = fn;
  }

  _read(): T {
    return readComputed(this) as T;
  }

  get value(): T {
    return readComputed(this) as T;
  }

  set value(_: T) {
    throw new TypeError('A computed is read-only');
  }
}

function withDependencies<T>(fn: () => T, deps: unknown): () => T {
  const sources: unknown[] = Array.isArray(deps) ? [...deps] : [undefined];
  if (!sources.every((source) => source instanceof Readable)) {
    throw new TypeError('computed: deps must be an array of signals');
  }
  return () => {
    for (const source of sources) {
      try {
        source._read();
      } catch {
        // The error is for `fn` to meet, if it reads that source.
      }
    }
    return detached(fn);
  };
}

/**
 * Makes a read-only value that is worked out when it is read, and cached until a dependency changes. Its dependencies
 * are what `fn` reads or, given `deps`, exactly those.
 *
 * @example
 * const total = computed(() => price.value * quantity.value);
 */
export function computed<T>(fn: () => T, deps?: readonly ReadonlySignal<unknown>[]): ReadonlySignal<T> {
  requireFunction(fn, 'computed: fn');
  return new Computed(deps === undefined ? fn : withDependencies(fn, deps));
}
