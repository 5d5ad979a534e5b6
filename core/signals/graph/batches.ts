// Holds effects back while a batch is open, and runs them when the outermost one ends.

import { updateEffect } from './effects.js';
import { clearJournal } from './journal.js';
import { MAX_ROUNDS } from './limits.js';
import { state } from './state.js';

/** How often effects have set each other off again since the outermost batch ended. */
let rounds = 0;

/** Ends a runaway by refusing its next step. The queue then drains as usual, and the graph stays consistent. */
export const refuseCycle = (): void => {
  if (rounds > MAX_ROUNDS) throw Error('effect: it runs itself in a cycle; peek at a signal that it writes');
};

/** Runs the queued effects and those that they queue, forgets the old values, and throws the first error. */
const drain = (): void => {
  const start = state.ticks;
  state.depth++;
  for (let index = 0, roundEnd = 0; index < state.queued; index++) {
    const node = state.queue[index]!;
    state.queue[index] = undefined;
    // Only effects that have had a turn count towards a cycle, so a long relay of different effects is not one.
    if (node._run > start && index >= roundEnd) {
      roundEnd = state.queued;
      rounds++;
    }
    try {
      updateEffect(node);
    } catch (error) {
      state.failure ??= [error];
    }
  }
  state.depth = state.queued = state.journalStart = rounds = 0;
  clearJournal();
  const thrown = state.failure;
  state.failure = undefined;
  if (thrown) throw thrown[0];
};

/** Outside a batch, does the work that was held back, if there is any. */
export const flush = (): void => {
  if (!state.depth && (state.queued || state.journalEnd || state.failure)) drain();
};

/** Calls `fn` in a batch. */
export const inBatch = <T>(fn: () => T): T => {
  state.depth++;
  try {
    return fn();
  } catch (error) {
    // The caller's own error outranks those of the effects that are about to run.
    if (state.depth === 1) state.failure = [error];
    throw error;
  } finally {
    state.depth--;
    flush();
  }
};
