import {
  MutationObserver,
  type MutateFunction,
  type MutationObserverOptions,
  type MutationObserverResult,
  type QueryClient,
} from '@tanstack/query-core';
import { apiMutation } from '../../core/cache/writes/api-mutation.js';
import { resolveOptions, type MaybeGetter } from '../../core/cache/reads/getters.js';
import type { WriteOptions } from '../../core/cache/writes/write.js';
import type { MutationDescriptor } from '../../core/keys/descriptors.js';
import type { ReadonlySignal } from '../../core/signals/index.js';
import { detached } from '../../core/signals/graph.js';
import { observerSignal } from './observer-signal.js';

/** Keeps the union's members apart, so that `status` still narrows `data` and `error`. */
type WithoutMutate<Result> = Result extends unknown ? Omit<Result, 'mutate'> : never;

/** The value of a `mutationSignal`: the observer's result, with `mutate` and `mutateAsync` as in the hooks. */
export type MutationSignalResult<Data, Failure, Variables, Mutated> = WithoutMutate<
  MutationObserverResult<Data, Failure, Variables, Mutated>
> & {
  /** Starts the write. A failure shows in `error`. */
  mutate: (...args: Parameters<MutateFunction<Data, Failure, Variables, Mutated>>) => void;
  /** Starts the write, and settles with it. */
  mutateAsync: MutateFunction<Data, Failure, Variables, Mutated>;
};

/**
 * A write as a signal. It invalidates what its path implies and applies its `optimistic` updates.
 * @example
 * const remove = mutationSignal(queryClient, (id: number) => api.posts(id).delete.$mutation());
 * remove.value.mutate(5);
 */
export function mutationSignal<Data, Failure, Variables = void, Mutated = unknown>(
  queryClient: QueryClient,
  describe: (variables: Variables) => MutationDescriptor<Data, Failure>,
  options?: MaybeGetter<
    Omit<MutationObserverOptions<NoInfer<Data>, NoInfer<Failure>, Variables, Mutated>, 'mutationFn'> &
      WriteOptions<Variables>
  >,
): ReadonlySignal<MutationSignalResult<Data, Failure, Variables, Mutated>>;
export function mutationSignal(
  queryClient: QueryClient,
  describe: (variables: unknown) => MutationDescriptor,
  options?: MaybeGetter<object>,
): ReadonlySignal<unknown> {
  const observer = new MutationObserver<unknown, Error, unknown>(queryClient, {});

  const mutateAsync: typeof observer.mutate = (variables, callbacks) =>
    detached(async () => {
      observer.setOptions(apiMutation(describe, resolveOptions(options)));
      // Watched while it runs: only then does TanStack call `callbacks`, and resume a write that was made offline.
      const unwatch = result.subscribe(() => {});
      return observer.mutate(variables, callbacks).finally(unwatch);
    });
  const mutate = (...args: Parameters<typeof mutateAsync>): void => void mutateAsync(...args).catch(() => {});

  const result = observerSignal(queryClient, {
    read: () => ({ ...observer.getCurrentResult(), mutate, mutateAsync }),
    connect: (onChange) => observer.subscribe(onChange),
  });
  return result;
}
