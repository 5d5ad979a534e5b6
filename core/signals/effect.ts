import { requireFunction } from './arguments.js';
import { LIVE } from './flags.js';
import { adopt, batch, createEffect, endEffect, ownedBy, runEffect } from './graph.js';
import type { EffectNode } from './nodes.js';

/** Bound to its node, this takes half the memory of a closure. */
function stop(this: EffectNode): void {
  batch(() => endEffect(this));
}

/** A call that throws returns no way to end the node, so it must not leave it running. */
function endOnError(node: EffectNode, action: () => void): void {
  try {
    action();
  } catch (error) {
    batch(() => {
      endEffect(node);
      throw error;
    });
  }
}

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
export function effect(fn: () => unknown): () => void {
  requireFunction(fn, 'effect: fn');
  const node = createEffect(fn);
  adopt(node);
  // The inner guard ends it before its own writes could run it again; the outer one covers what those writes set off.
  endOnError(node, () => batch(() => endOnError(node, () => runEffect(node, fn))));
  return stop.bind(node);
}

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
export function effectScope(fn: () => void): () => void {
  requireFunction(fn, 'effectScope: fn');
  const node = createEffect(fn);
  adopt(node);
  endOnError(node, () => ownedBy(node, fn));
  // Its owner may have ended while `fn` was still making effects.
  if (!(node._flags & LIVE)) stop.call(node);
  return stop.bind(node);
}
