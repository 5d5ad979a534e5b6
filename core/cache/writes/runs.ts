import type { Mutation, QueryClient } from '../query-client.js';
import { hasGlobalOnMutate, optionsOfMutation } from '../tanstack-internals.js';
import { beginWrite, type Write, type WriteRecipe } from './write.js';

// TanStack tells a mutation's callbacks only its variables and a context, and two runs may have equal variables. This
// file finds out which `Write` and which `Mutation` a call belongs to.

/** What TanStack hands to each callback of one run. It is another object for each run. */
export interface Context {
  client: QueryClient;
}

/** The recipe behind each `mutationFn` that `apiMutation` has made. */
export const recipes = /* @__PURE__ */ new WeakMap<object, WriteRecipe>();

/** Each run's write, by its context and by its mutation. */
export const writes = /* @__PURE__ */ new WeakMap<Context | Mutation, Write>();

/** The write that solid-query 6 is just about to make a mutation for. */
export const upcoming = /* @__PURE__ */ new WeakMap<WriteRecipe, Write>();

/** The mutations whose `mutationFn` has been called without their callbacks' context. */
const claimed = /* @__PURE__ */ new WeakSet<Mutation>();

export function recipeOf(mutation: Mutation): WriteRecipe | undefined {
  return recipes.get(optionsOfMutation(mutation).mutationFn!);
}

function pendingMutations(client: QueryClient): Mutation[] {
  return client
    .getMutationCache()
    .getAll()
    .filter((mutation) => mutation.state.status === 'pending');
}

function attach(write: Write, mutation: Mutation | undefined): void {
  if (mutation) writes.set(mutation, write);
  write.show(mutation);
}

/** Begins the write of a run whose `onMutate` is being called. */
export function beginRun(client: QueryClient, recipe: WriteRecipe, variables: unknown): Write {
  const write = beginWrite(client, recipe, variables);
  const candidates = pendingMutations(client).filter(
    (mutation) =>
      Object.is(mutation.state.variables, variables) && !writes.has(mutation) && optionsOfMutation(mutation).onMutate,
  );
  // `onMutate` is called within `mutate`, so for the newest mutation, unless each first waits for a global one.
  const mutation = candidates.at(hasGlobalOnMutate(client) ? 0 : -1);
  if (mutation) {
    attach(write, mutation);
    return write;
  }

  // solid-query 6 calls `onMutate` just before it makes the mutation, and inside an action, where Solid would hold back
  // every change to the cache until the write has ended.
  const cache = client.getMutationCache();
  const index = cache.getAll().length;
  upcoming.set(recipe, write);
  queueMicrotask(() => {
    upcoming.delete(recipe);
    attach(write, cache.getAll()[index]);
  });
  return write;
}

/**
 * Begins the writes of all the mutations that were restored from storage, so that none undoes another by its refetch.
 */
export function beginRestored(client: QueryClient): void {
  for (const mutation of pendingMutations(client)) {
    const recipe = !writes.has(mutation) && recipeOf(mutation);
    if (recipe) attach(beginWrite(client, recipe, mutation.state.variables, true), mutation);
  }
}

/** The write of a run whose `mutationFn` has a context of its own: one of solid-query 6, or one that was restored. */
export function claimRun(client: QueryClient, recipe: WriteRecipe, variables: unknown): Write {
  const mutation = pendingMutations(client).find(
    (each) =>
      recipeOf(each) === recipe &&
      !each.state.isPaused &&
      !claimed.has(each) &&
      Object.is(writes.get(each)?.given ?? each.state.variables, variables),
  );
  if (!mutation) return beginWrite(client, recipe, variables, true);
  claimed.add(mutation);
  if (!writes.has(mutation)) beginRestored(client);
  return writes.get(mutation)!;
}
