import { createMemo, createSignal, untrack } from 'solid-js';
import type { GetterRules } from '../../core/cache/reads/getters.js';
import { TRIGGER_OPTIONS } from './framework.js';

/**
 * Solid 2 throws through a getter that reads a pending or failed async value, and runs it again later. Its classes
 * can't be imported beside Solid 1, so they are known by the `source` that they name.
 */
function isControlFlow(thrown: unknown): boolean {
  return thrown instanceof Error && Object.hasOwn(thrown, 'source');
}

export const queryRules: GetterRules = { isControlFlow, untrack };

/**
 * The rules for an infinite query, whose later pages are described after the transition that asked for them has
 * yielded. Call it in the hook's getter, so that its memo is made inside that transition. When such a memo is set off
 * from outside, Solid 1 runs it twice: at once with the old inputs, and a microtask later with the transition's.
 */
export function createPagingRules(): GetterRules {
  const [track, rerun] = createSignal(undefined, TRIGGER_OPTIONS);
  let job: (() => void) | undefined;
  createMemo(() => {
    track();
    job?.();
  });

  async function inTransition<T>(read: () => T): Promise<T | undefined> {
    let lastAnswer: Promise<T> | undefined;
    // As a promise, so that what `read` throws fails the fetch and not the render.
    job = () => (lastAnswer = new Promise((resolve) => resolve(read())));
    rerun();
    await Promise.resolve();
    job = undefined;
    return lastAnswer;
  }

  return { ...queryRules, inTransition };
}
