// The push: a write marks everything downstream as stale, and queues the effects.

import { flush, refuseCycle } from './batches.js';
import { branches } from './edges.js';
import { COMPUTED, STALE } from './flags.js';
import { isSame, store } from './journal.js';
import { noteWrite } from './lanes.js';
import type { Edge, EffectNode, Source } from './nodes.js';
import { state } from './state.js';

/** Marks everything downstream as stale and queues the effects, depth first and oldest target first. */
const markStale = (edge: Edge | undefined): void => {
  while (edge !== undefined) {
    const target = edge._target;
    const flags = target._flags;
    edge = edge._nextTarget;
    if (!(flags & STALE)) {
      target._flags = flags | STALE;
      if (flags & COMPUTED) {
        if (edge !== undefined) branches.push(edge);
        edge = target._targets;
      } else state.queue[state.queued++] = target as EffectNode;
    }
    if (edge === undefined) edge = branches.pop();
  }
};

/** Sets a signal's value and, outside a batch, runs the effects. */
export const writeSignal = (source: Source, value: unknown): void => {
  if (isSame(source, source._value, value)) return;
  refuseCycle();
  store(source, value, state.depth > 0);
  noteWrite(source);
  markStale(source._targets);
  flush();
};
