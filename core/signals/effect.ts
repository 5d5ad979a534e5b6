import { requireFunction } from './arguments.js';
import { adopt, createEffect, endEffect, inBatch, ownedBy, runEffect } from './graph.js';
import { LIVE } from './graph/flags.js';
import type { EffectNode } from './graph/nodes.js';

/** Bound to its node, this takes half the memory of a closure. */
function stop(this: EffectNode): void {
  inBatch(endEffect, this);
}

/** A call that throws returns no way to end the node, so it must not leave it running. */
const abandon = (node: EffectNode, error: unknown): void => {
  inBatch(() => {
    endEffect(node);
    throw error;
  });
};

const runFirst = (node: EffectNode): void => {
  try {
    runEffect(node, node._fn);
  } catch (error) {
    // Within the batch, before the effect's own writes can run it again.
    endEffect(node);
    throw error;
  }
};

/**
 * Runs `fn` now and after every change of what it read. A function that `fn` returns runs before the next run and at
 * the end. Returns the function that ends the effect.
 *
 * @example
 * const stop = effect(() => {
 *   const timer = setInterval(poll, delay.value);
 *   return () => clearInterval(timer);
 * });
 */
export const effect = (fn: () => unknown): (() => void) => {
  requireFunction(fn, 'effect');
  const node = createEffect(fn);
  adopt(node);
  try {
    inBatch(runFirst, node);
  } catch (error) {
    abandon(node, error);
  }
  return stop.bind(node);
};

/**
 * Runs `fn`, and returns one function that ends every effect and subscription made inside. If `fn` throws, they end at
 * once.
 *
 * @example
 * const stop = effectScope(() => {
 *   effect(() => console.log(count.value));
 *   title.subscribe((text) => (document.title = text));
 * });
 */
export const effectScope = (fn: () => void): (() => void) => {
  requireFunction(fn, 'effectScope');
  const node = createEffect(fn);
  adopt(node);
  try {
    ownedBy(node, fn);
  } catch (error) {
    abandon(node, error);
  }
  // Its owner may have ended while `fn` was still making effects.
  if (!(node._flags & LIVE)) stop.call(node);
  return stop.bind(node);
};
