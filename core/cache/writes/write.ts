import type { Key, MutationDescriptor } from '../../keys/descriptors.js';
import { endPatches } from './layers.js';
import { applyOptimistic, type Patch } from './optimistic.js';
import type { Query, QueryClient } from '../query-client.js';
import { refetch } from './refetch.js';

/**
 * What `apiMutation` and the mutation hooks take besides TanStack's options.
 * @example { invalidates: [api.stats.$get()], awaitRefetch: true }
 */
export interface WriteOptions<Variables> {
  /** More key prefixes that the write outdates. */
  invalidates?: readonly Key[] | ((variables: Variables) => readonly Key[]) | undefined;
  /** Whether the write outdates what its path implies. By default `true`. */
  autoInvalidate?: boolean | undefined;
  /** Keeps the mutation pending until the refetches end. By default `false`. */
  awaitRefetch?: boolean | undefined;
  /** Shows the write's effect at once, and takes it back if the write fails. */
  optimistic?: ((variables: Variables, patch: Patch) => void) | undefined;
}

/** One run of a mutation, from `mutate` until it settles. */
export interface Write {
  /** Sends the request. It runs again for each retry. */
  send(): Promise<unknown>;
  /** Ends the write; later calls change nothing. Resolves when the refetches worth waiting for have ended. */
  settle(this: void): Promise<unknown>;
}

function outdatedKeys<Variables>(
  descriptor: MutationDescriptor,
  { invalidates = [], autoInvalidate = true }: WriteOptions<Variables>,
  variables: Variables,
): Key[] {
  if (!descriptor?.mutationFn) throw new TypeError('A write must return the result of $mutation(…)');
  const keys = [
    ...(autoInvalidate ? descriptor.invalidates : []),
    ...(typeof invalidates === 'function' ? invalidates(variables) : invalidates),
  ];
  if (!keys.every(Array.isArray)) throw new TypeError('invalidates must be a list of keys, each an array');
  // The empty key would match the whole cache.
  return keys.filter((key) => key.length);
}

/** A paused mutation that is taken out of its cache never goes on, and none of its callbacks says so. */
function onDiscard(client: QueryClient, variables: unknown, callback: () => void): () => void {
  return client.getMutationCache().subscribe(({ type, mutation }) => {
    if (type === 'removed' && mutation?.state.isPaused && Object.is(mutation.state.variables, variables)) callback();
  });
}

/** Begins a write and applies its patches. If anything throws, nothing has changed. */
export function beginWrite<Variables>(
  client: QueryClient,
  descriptor: MutationDescriptor,
  options: WriteOptions<Variables>,
  variables: Variables,
): Write {
  const cache = client.getQueryCache();
  const keys = outdatedKeys(descriptor, options, variables);
  const find = (queryKey: Key): Query[] => cache.findAll({ queryKey });
  let wasSent = false;
  let succeeded = false;
  let settled: Promise<unknown> | undefined;

  function end(): Promise<unknown> {
    stopWatching?.();
    const patched = new Set(touched.filter((query) => endPatches(cache, write, query, succeeded)));
    const outdated = new Set(patched);
    if (wasSent) for (const key of keys) for (const query of find(key)) outdated.add(query);

    // What a DELETE removed may well be a 404 by now, and TanStack would retry that for seconds.
    const { mutationKey } = descriptor;
    const isDelete = (mutationKey.at(-1) as { method?: string } | undefined)?.method === 'DELETE';
    const removed = new Set(isDelete && options.awaitRefetch ? find(mutationKey.slice(0, -1)) : []);

    const refetches: Promise<unknown>[] = [];
    for (const query of outdated) {
      const done = refetch(cache, query, patched);
      if (done && !removed.has(query)) refetches.push(done);
    }
    return Promise.all(refetches);
  }

  const write: Write = {
    async send() {
      wasSent = true;
      // A `retry` that was set outside `apiMutation` sends a write that has ended, which must then invalidate again.
      settled = undefined;
      const data = await descriptor.mutationFn();
      succeeded = true;
      return data;
    },
    settle: () => (settled ??= end()),
  };
  const touched = applyOptimistic(client, write, (patch) => options.optimistic?.(variables, patch));
  const stopWatching = touched.length ? onDiscard(client, variables, write.settle) : undefined;
  return write;
}
