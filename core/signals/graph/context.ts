// Who is reading, and who owns the effects that are being made.

import { COMPUTED } from './flags.js';
import type { EffectNode, Target } from './nodes.js';
import { state } from './state.js';

/**
 * The owner that `within` named, and the reader that it named with it. The name holds only while that one is reading,
 * so a run changes the reader alone, and the owner follows.
 */
let namedOwner: EffectNode | undefined;
let namedFor: Target | undefined;

/** The effect or scope that a new effect belongs to. */
export const currentOwner = (): EffectNode | undefined => {
  if (state.reader === namedFor) return namedOwner;
  // A run has begun since. An effect owns what it makes. A computed does not, and neither must whoever reads it first.
  return state.reader!._flags & COMPUTED ? undefined : (state.reader as EffectNode);
};

/** Runs `fn` with its reads credited to `target`, and the effects that it makes owned by `owner`. */
export const within = <T>(fn: () => T, target?: Target, owner?: EffectNode): T => {
  const outerReader = state.reader;
  const outerOwner = namedOwner;
  const outerFor = namedFor;
  state.reader = namedFor = target;
  namedOwner = owner;
  try {
    return fn();
  } finally {
    state.reader = outerReader;
    namedOwner = outerOwner;
    namedFor = outerFor;
  }
};

/**
 * Runs `fn` with no tracking and no owner: the effects that it makes outlive the enclosing effect or scope.
 *
 * @example
 * const stop = detached(() => count.subscribe(render)); // only `stop` ends it
 */
export const detached = <T>(fn: () => T): T => within(fn);

/** Runs `fn`, tracked as before, so that `scope` owns the effects that it makes. */
export const ownedBy = <T>(scope: EffectNode | undefined, fn: () => T): T => within(fn, state.reader, scope);

/** Whether a read would be credited to an effect or a computed. */
export const isTracking = (): boolean => state.reader !== undefined;
