import type { Key, MutationDescriptor } from '../../keys/descriptors.js';
import type { Mutation, Query, QueryClient } from '../query-client.js';
import { storeVariables } from '../tanstack-internals.js';
import { nextMoment } from './clock.js';
import { entriesUnder, type Update } from './matching.js';
import { addPatches, collectPatches, endPatches, type Patch } from './optimistic.js';
import { refetch } from './refetch.js';
import { steerers, type Steering, type WriteStart } from './steering.js';
import { fixVariables } from './variables.js';

/**
 * What `apiMutation` and the mutation hooks take besides TanStack's options.
 * @example { invalidates: [api.stats.$get()], awaitRefetch: true }
 */
export interface WriteOptions<Variables> {
  /** More key prefixes that the write outdates. */
  invalidates?: readonly Key[] | ((variables: Variables) => readonly Key[]) | undefined;
  /** Whether the write outdates what its path implies. By default `true`. */
  autoInvalidate?: boolean | undefined;
  /** Keeps the mutation pending until its refetches end, but not for those that another write postpones. By default `false`. */
  awaitRefetch?: boolean | undefined;
  /** Shows the write's effect at once, in place of what a collection derives. `false` shows nothing. */
  optimistic?: ((variables: Variables, patch: Patch) => void) | false | undefined;
}

/** The arguments of one `apiMutation`. */
export interface WriteRecipe extends WriteOptions<unknown> {
  describe(variables: unknown): MutationDescriptor;
}

/** One run of a mutation. It is begun, shown, sent once or more, and settled, in that order. */
export interface Write {
  /** The variables as `mutate` got them. */
  given: unknown;
  /** Rejects with what the user's code threw at the start. Such a write shows and sends nothing. */
  failure?: Promise<never>;
  steering?: Steering | undefined;
  /** Set where the mutation's `retry` option is ours, and settles the write as soon as its last attempt has failed. */
  isSettledByRetry?: boolean;
  /** Applies the patches. From here on the write follows `mutation`, if that is known. */
  show(mutation: Mutation | undefined): void;
  /** Sends the request. It runs again for each retry. */
  send(): Promise<unknown>;
  /**
   * Ends the write, and resolves when the refetches worth waiting for have ended. After a success `onSettled` usually
   * calls it. After a failure `mutationFn` does or, if the mutation may retry, a collection's `retry` or else `onError`.
   * All other callers are fallbacks, and until the write is sent again only the first call counts.
   */
  settle(this: void): Promise<unknown>;
}

function outdatedKeys(descriptor: MutationDescriptor, recipe: WriteRecipe, variables: unknown): Key[] {
  if (!descriptor?.mutationFn) throw new TypeError("A write's function must return $mutation(…).");
  const { invalidates = [], autoInvalidate = true } = recipe;
  const keys = [
    ...(autoInvalidate ? descriptor.invalidates : []),
    ...(typeof invalidates === 'function' ? invalidates(variables) : invalidates),
  ];
  if (!keys.every(Array.isArray)) throw new TypeError('"invalidates" must be a list of keys, each an array.');
  // The empty key would match the whole cache.
  return keys.filter((key) => key.length);
}

/** The entries at or under what a DELETE removes. They may well be a 404 by now, which TanStack retries for seconds. */
function removedBy(client: QueryClient, { mutationKey }: MutationDescriptor): Query[] {
  const request = mutationKey.at(-1) as { method?: string } | undefined;
  return request?.method === 'DELETE' ? entriesUnder(client, mutationKey.slice(0, -1)) : [];
}

function sourceOfPatch({ optimistic }: WriteRecipe, isRestored: boolean): WriteStart['patch'] {
  if (isRestored) return 'restored';
  return optimistic == null ? 'derived' : 'own';
}

/** A restored write's patches are in the data already. Empty ones keep their entries from being refetched early. */
function emptyUpdate(): Update {
  return (data) => data;
}

/** Settles a write whose paused mutation is removed, and has such a mutation store the variables of `mutate`. */
function followWhilePaused(client: QueryClient, mutation: Mutation, write: Write, variables: unknown): () => void {
  if (mutation.state.isPaused) storeVariables(mutation, variables);
  return client.getMutationCache().subscribe((event) => {
    if (event.mutation !== mutation || !mutation.state.isPaused) return;
    // A paused mutation that is taken out of its cache never goes on, and none of its callbacks says so.
    if (event.type === 'removed') void write.settle();
    else storeVariables(mutation, variables);
  });
}

/** Fixes a write's request and its place in the order. `isRestored` says that TanStack's persister brought it back. */
export function beginWrite(client: QueryClient, recipe: WriteRecipe, given: unknown, isRestored = false): Write {
  const { optimistic, autoInvalidate = true } = recipe;
  const cache = client.getQueryCache();
  const order = nextMoment();
  const variables = fixVariables(given);
  let descriptor: MutationDescriptor;
  let keys: Key[] = [];
  let touched: Query[] = [];
  let outcome: 'unsent' | 'sent' | 'succeeded' = 'unsent';
  let settled: Promise<unknown> | undefined;
  let stopFollowing: (() => void) | undefined;

  function fail(error: unknown): void {
    write.failure = Promise.reject(error);
    write.failure.catch(() => {});
  }

  function outdatedByKeys(): Query[] {
    return outcome === 'unsent' ? [] : keys.flatMap((key) => entriesUnder(client, key));
  }

  function end(): Promise<unknown> {
    stopFollowing?.();
    const patched = endPatches(cache, order, touched, outcome === 'succeeded');
    const outdated = write.steering?.end(patched) ?? new Set([...patched, ...outdatedByKeys()]);

    const removed = new Set(recipe.awaitRefetch && descriptor ? removedBy(client, descriptor) : []);
    const refetches: unknown[] = [];
    for (const query of outdated) {
      const done = refetch(cache, query, patched.has(query));
      if (!removed.has(query)) refetches.push(done);
    }
    return Promise.all(refetches);
  }

  const write: Write = {
    given,

    show(mutation) {
      if (settled || write.failure) return;
      try {
        const adapt = isRestored ? emptyUpdate : variables.adapt;
        const run = (patch: Patch): unknown => optimistic && optimistic(variables.value, patch);
        touched = addPatches(cache, order, collectPatches(client, run, adapt));
      } catch (error) {
        if (!isRestored) return fail(error);
      }
      write.steering?.show(touched);
      if (mutation) stopFollowing = followWhilePaused(client, mutation, write, variables.value);
    },

    async send() {
      if (write.failure) return write.failure;
      outcome = 'sent';
      // A `retry` that was set outside `apiMutation` sends a write that has ended, which must then invalidate again.
      settled = undefined;
      const data = await (write.steering?.send ?? descriptor.mutationFn)();
      outcome = 'succeeded';
      return data;
    },

    settle: () => (settled ??= end()),
  };

  try {
    descriptor = recipe.describe(given);
    keys = outdatedKeys(descriptor, recipe, variables.value);
    const patch = sourceOfPatch(recipe, isRestored);
    write.steering = steerers.get(client)?.({ descriptor, order, keys, autoInvalidate, patch });
  } catch (error) {
    fail(error);
  }
  return write;
}
