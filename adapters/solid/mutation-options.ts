import { createSignal, runWithOwner, untrack } from 'solid-js';
import { apiMutation } from '../../core/cache/writes/api-mutation.js';
import type { MutationDescriptor } from '../../core/keys/descriptors.js';

/** Solid 2 calls a function that is given as a signal's value, and Solid 1 stores it. */
function isSolid2(): boolean {
  // With no owner, the probe takes no hydration id.
  return runWithOwner(null, () => untrack(createSignal<unknown>(() => true)[0])) === true;
}

/**
 * `apiMutation`, fitted to solid-query 6. That calls `onMutate` inside an action, where Solid holds back every change to
 * the cache until the write has ended. So the patches are applied just outside it, still before anything is sent.
 */
export function mutationHookOptions<Data, Failure, Variables>(
  describe: (variables: Variables) => MutationDescriptor<Data, Failure>,
  options: { onMutate?: (variables: Variables, context: unknown) => unknown },
): object {
  if (!isSolid2()) return apiMutation(describe, options);
  const ours = apiMutation(describe, { ...options, onMutate: undefined });
  return {
    ...ours,
    onMutate(variables: Variables, context: unknown) {
      queueMicrotask(() => ours.onMutate!(variables, context));
      return options.onMutate?.(variables, context);
    },
  };
}
