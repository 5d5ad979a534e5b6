import { requireFunction } from './arguments.js';
import { inBatch } from './graph.js';

/**
 * Returns what `fn` returns, and holds effects back until the outermost batch ends. Reads inside see the new values.
 *
 * @example
 * batch(() => {
 *   first.value = 'Ada';
 *   last.value = 'Lovelace';
 * }); // an effect that reads both runs once
 */
export const batch = <T>(fn: () => T): T => {
  requireFunction(fn, 'batch');
  return inBatch(fn);
};
