import { requireFunction } from './arguments.js';
import { currentOwner, within } from './graph.js';

/**
 * Returns what `fn` returns, without depending on what it reads.
 *
 * @example
 * effect(() => save(draft.value, untracked(() => user.value))); // runs when the draft changes
 */
export const untracked = <T>(fn: () => T): T => {
  requireFunction(fn, 'untracked');
  return within(fn, undefined, currentOwner());
};
