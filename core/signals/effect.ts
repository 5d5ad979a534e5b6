import { requireFunction } from './arguments.js';
import { adopt, createEffect, endEffect, inBatch, ownedBy, startEffect, stopEffect } from './graph.js';
import { LIVE } from './graph/flags.js';
import type { EffectNode } from './graph/nodes.js';

/** A call that throws returns no way to end the node, so it must not leave it running. */
const abandon = (node: EffectNode, error: unknown): void => {
  inBatch(() => {
    endEffect(node);
    throw error;
  });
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
    startEffect(node);
  } catch (error) {
    abandon(node, error);
  }
  return stopEffect.bind(node);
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
  if (!(node._flags & LIVE)) stopEffect.call(node);
  return stopEffect.bind(node);
};
