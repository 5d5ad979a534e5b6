import type { MutationDescriptor } from '../keys/descriptors.js';
import type { QueryClient } from './query-client.js';
import type { StockMutationOptions } from './stock-options.js';
import { beginWrite, type Write, type WriteOptions } from './write.js';

/**
 * The options of `apiMutation`: ours and TanStack's.
 * @example { optimistic: (id, patch) => patch(api.posts(id).get.$query(), finish), onSuccess: close }
 */
export interface ApiMutationOptions<Data, Failure, Variables, Mutated = unknown>
  extends WriteOptions<Variables>, StockMutationOptions<Data, Failure, Variables, Mutated> {}

/** What `apiMutation` returns: options for a stock `useMutation` or `MutationObserver`. */
export interface MutationHookOptions<Data, Failure, Variables, Mutated = unknown> extends StockMutationOptions<
  Data,
  Failure,
  Variables,
  Mutated,
  unknown
> {
  mutationFn: (variables: Variables, context: unknown) => Promise<Data>;
}

interface Context {
  client: QueryClient;
}

type Untyped = StockMutationOptions<unknown, unknown, unknown, unknown, Context>;

/** By the context that TanStack hands to each callback of one run, since hooks may swap the options meanwhile. */
const writes = /* @__PURE__ */ new WeakMap<Context, Write>();

/**
 * Options for a stock mutation hook that invalidate what a write outdates, and apply its optimistic updates.
 * @example
 * useMutation(apiMutation((id: number) => api.posts(id).delete.$mutation(), {
 *   optimistic: (id, patch) => patch(api.posts.get.$query(), (list) => list.filter((post) => post.id !== id)),
 * }));
 */
export function apiMutation<Data, Failure = Error, Variables = void, Mutated = unknown>(
  describe: (variables: Variables) => MutationDescriptor<Data, Failure>,
  options?: ApiMutationOptions<NoInfer<Data>, NoInfer<Failure>, Variables, Mutated>,
): MutationHookOptions<Data, Failure, Variables, Mutated>;
export function apiMutation(
  describe: (variables: unknown) => MutationDescriptor,
  options: WriteOptions<unknown> & object = {},
): object {
  const { invalidates, autoInvalidate, awaitRefetch, optimistic, ...stock } = options;
  /** Our callbacks hide the user's and the `QueryClient`'s default ones, so we call them. */
  const userOptions = ({ client }: Context): Untyped => client.defaultMutationOptions(stock);

  /** Begun but not yet sent. solid-query 6 gives `mutationFn` another context, so it finds its write here. */
  const unsent = new Map<Write, unknown>();

  function writeFor(variables: unknown, context: Context): Write {
    const write =
      writes.get(context) ??
      [...unsent].find(([, given]) => Object.is(given, variables))?.[0] ??
      // A mutation restored from storage skips `onMutate`. Its patches are in the restored data already.
      beginWrite(context.client, describe(variables), { invalidates, autoInvalidate, awaitRefetch }, variables);
    writes.set(context, write);
    unsent.delete(write);
    return write;
  }

  const hooks = {
    onMutate(variables: unknown, context: Context) {
      let write: Write;
      let failure: Promise<never> | undefined;
      try {
        write = beginWrite(context.client, describe(variables), options, variables);
      } catch (error) {
        // solid-query 6 does not wait for `onMutate`, so there the write itself must fail.
        const failed = (failure = Promise.reject(error));
        failed.catch(() => {});
        write = { send: () => failed, settle: async () => {} };
      }
      writes.set(context, write);
      unsent.set(write, variables);
      return failure ?? userOptions(context).onMutate?.(variables, context);
    },

    async mutationFn(variables: unknown, context: Context) {
      const write = writeFor(variables, context);
      // The write ends here where it can, so that no slow callback of the user's delays its refetch or its rollback.
      try {
        const data = await write.send();
        void write.settle(true);
        return data;
      } catch (error) {
        if (!userOptions(context).retry) void write.settle(false);
        throw error;
      }
    },

    onError(error: unknown, variables: unknown, mutated: unknown, context: Context) {
      const write = writes.get(context);
      unsent.delete(write!);
      void write?.settle(false);
      return userOptions(context).onError?.(error, variables, mutated, context);
    },

    async onSettled(data: unknown, error: unknown, variables: unknown, mutated: unknown, context: Context) {
      if (awaitRefetch) await writes.get(context)?.settle(!error);
      return userOptions(context).onSettled?.(data, error, variables, mutated, context);
    },
  };
  return { ...stock, ...hooks };
}
