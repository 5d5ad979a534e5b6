// An effect's first run and its end, each in a batch. They open it themselves: through `inBatch`, which calls functions
// of every kind and so inlines none, making and ending effects measured a tenth slower.

import { flush } from './batches.js';
import { endEffect, runEffect } from './effects.js';
import type { EffectNode } from './nodes.js';
import { state } from './state.js';

/** Runs a new effect, and ends it if that throws. */
export const startEffect = (node: EffectNode): void => {
  state.depth++;
  try {
    runEffect(node, node._fn);
  } catch (error) {
    // The caller's own error outranks those of the effects that are about to run.
    if (state.depth === 1) state.failure = [error];
    // Within the batch, before the effect's own writes can run it again.
    endEffect(node);
    throw error;
  } finally {
    state.depth--;
    flush();
  }
};

/** Ends the effect that it is bound to, which takes half the memory of a closure. */
export function stopEffect(this: EffectNode): void {
  state.depth++;
  try {
    endEffect(this);
  } finally {
    state.depth--;
    flush();
  }
}
