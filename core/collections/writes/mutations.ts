import type { Mutation, MutationEvent } from '../../cache/query-client.js';
import {
  leaveScope,
  optionsOfMutation,
  pinMutationOptions,
  wrapRun,
  type MutationOptions,
} from '../../cache/tanstack-internals.js';
import { beginRestored, recipeOf, upcoming, writes, type Context } from '../../cache/writes/runs.js';
import { beginWrite, type Write } from '../../cache/writes/write.js';
import type { Store } from '../state.js';
import type { CollectionSteering } from './steer.js';

// Writes are ordered by `mutate`, but a slow global `onMutate` reorders TanStack's callbacks, and clearing its cache
// stops no retry. So where there are collections, a write begins with its mutation's run, and ends with its removal.

const watched = /* @__PURE__ */ new WeakSet<Mutation>();

function steeringOf(write: Write | undefined): CollectionSteering | undefined {
  return write?.steering as CollectionSteering | undefined;
}

function allowsRetry({ retry = 0 }: MutationOptions, failureCount: number, error: unknown): boolean {
  if (typeof retry === 'function') return retry(failureCount, error);
  return typeof retry === 'number' ? failureCount < retry : retry;
}

/** Ties a run's callbacks to its write, and has its last failure end the write before any slow callback. */
function optionsForWrite(write: Write, options: MutationOptions): MutationOptions {
  function bound(callback: MutationOptions['onMutate']): MutationOptions['onMutate'] {
    if (!callback) return undefined;
    return (variables, context) => {
      // Too old a TanStack passes none, which the callback reports.
      if (context) writes.set(context as Context, write);
      return callback(variables, context);
    };
  }
  const steering = steeringOf(write);
  const tied = { ...options, onMutate: bound(options.onMutate), mutationFn: bound(options.mutationFn) };
  // The outbox decides when a write of its own is sent, and whether again.
  if (steering?.queued.isKept) return { ...tied, networkMode: 'always', retry: false };
  if (!steering?.isOrdered) return tied;

  function retry(failureCount: number, error: unknown): boolean {
    const willRetry = !steering!.queued.outcome && allowsRetry(options, failureCount, error);
    if (willRetry) steering!.willRetry();
    else void write.settle();
    return willRetry;
  }
  return { ...tied, retry };
}

/** The write of a run that starts now. */
function writeOfRun(store: Store, mutation: Mutation, variables: unknown): Write {
  if (mutation.state.status === 'pending') beginRestored(store.client);
  const recipe = recipeOf(mutation)!;
  const begun = writes.get(mutation) ?? upcoming.get(recipe);
  upcoming.delete(recipe);
  if (begun) return begun;

  const write = beginWrite(store.client, recipe, variables);
  // A kept write is never paused, which is all that following its mutation is for.
  write.show(steeringOf(write)?.queued.isKept ? undefined : mutation);
  return write;
}

export function watchMutation(store: Store, mutation: Mutation): void {
  if (watched.has(mutation) || !recipeOf(mutation)) return;
  watched.add(mutation);
  wrapRun(mutation, (variables, run) => {
    const write = writeOfRun(store, mutation, variables);
    const steering = steeringOf(write);
    if (steering?.queued.isKept && optionsOfMutation(mutation).scope) leaveScope(store.client, mutation);
    writes.set(mutation, write);
    write.isSettledByRetry = !!steering?.isOrdered && !steering.queued.isKept;
    pinMutationOptions(mutation, (options) => optionsForWrite(write, options));

    const result = run();
    // A global `onMutate` that throws ends the run before any callback of ours knows its write.
    result.catch(write.settle);
    return result;
  });
}

export function onMutationEvent(store: Store, { type, mutation }: MutationEvent): void {
  if (type === 'added') watchMutation(store, mutation!);
  const write = type === 'removed' && mutation!.state.status === 'pending' ? writes.get(mutation!) : undefined;
  const steering = steeringOf(write);
  if (!steering?.isOrdered || steering.queued.isKept) return;
  steering.discard();
  // One that is under way still ends by its answer, and outdates what it may have changed.
  if (steering.queued.sentAt === undefined) void write!.settle();
}
