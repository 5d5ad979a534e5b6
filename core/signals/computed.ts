import { requireFunction } from './arguments.js';
import { COMPUTED, FORCED, STALE } from './graph/flags.js';
import { dependOn, detached, read } from './graph.js';
import type { ComputedNode, Edge } from './graph/nodes.js';
import { Readable, type ReadonlySignal } from './readable.js';

class Computed<T> extends Readable<T> implements ComputedNode {
  _nextSource: Edge | undefined;
  _cursor: ComputedNode['_cursor'];
  _run = 0;
  _fn: () => T;
  _value: unknown;
  _entry = 0;
  _lookedAt = -1;

  constructor(fn: () => T) {
    super(COMPUTED | STALE | FORCED);
    this._fn = fn;
  }

  get value(): T {
    return read(this) as T;
  }

  set value(_: T) {
    throw TypeError('computed: it is read-only; write a signal that it reads');
  }
}

const withDependencies = <T>(fn: () => T, deps: unknown): (() => T) => {
  if (!Array.isArray(deps) || !deps.every((source) => source instanceof Readable)) {
    throw TypeError('computed: deps must be an array of signals');
  }
  const sources = [...deps];
  return () => {
    // The error of a source is for `fn` to meet, if it reads that source.
    sources.forEach(dependOn);
    return detached(fn);
  };
};

/**
 * Makes a read-only signal that is worked out when it is read, and cached until a dependency changes. Its
 * dependencies are what `fn` reads or, given `deps`, exactly those.
 *
 * @example
 * const total = computed(() => price.value * quantity.value);
 */
export const computed = <T>(fn: () => T, deps?: readonly ReadonlySignal<unknown>[]): ReadonlySignal<T> => {
  requireFunction(fn, 'computed');
  return new Computed(deps === undefined ? fn : withDependencies(fn, deps));
};
