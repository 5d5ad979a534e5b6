import { requireFunction } from './arguments.js';
import { COMPUTED, FORCED, STALE } from './flags.js';
import { dependOn, detached, read } from './graph.js';
import type { ComputedNode, Edge } from './nodes.js';
import { Readable, type ReadonlySignal } from './readable.js';

class Computed<T> extends Readable<T> implements ComputedNode {
  declare _nextSource: Edge | undefined;
  declare _cursor: ComputedNode['_cursor'];
  declare _run: number;
  declare _checkedAt: number;
  declare _fn: () => T;

  constructor(fn: () => T) {
    super(COMPUTED | STALE | FORCED);
    this._nextSource = this._cursor = undefined;
    this._run = this._checkedAt = -1;
    this._fn = fn;
  }

  get value(): T {
    return read(this) as T;
  }

  set value(_: T) {
    throw TypeError('computed: read-only');
  }
}

const withDependencies = <T>(fn: () => T, deps: unknown): (() => T) => {
  if (!Array.isArray(deps) || !deps.every((source) => source instanceof Readable)) {
    throw TypeError('computed: expected an array of signals');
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
