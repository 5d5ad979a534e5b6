import type { MutationDescriptor } from '../../keys/descriptors.js';
import type { QueryClient } from '../query-client.js';
import type { StockMutationOptions } from '../stock-options.js';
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

const CALLBACKS = ['onMutate', 'onError', 'onSettled'] as const;
type Callback = (typeof CALLBACKS)[number];

/** By the context that TanStack hands to each callback of one run, since hooks may swap the options meanwhile. */
const writes = /* @__PURE__ */ new WeakMap<Context, Write>();

/** For each callback of ours, the user's that it stands in for. */
const wrapped = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The callback that ours hides: the user's own, else the `QueryClient`'s default. */
function hiddenCallback<Name extends Callback>(name: Name, stock: Untyped, { client }: Context): Untyped[Name] {
  const callback = client.defaultMutationOptions(stock)[name];
  // The defaults of a key may come from `apiMutation` too, whose callback would begin the write a second time.
  if (!wrapped.has(callback!)) return callback;
  return (wrapped.get(callback!) as Untyped[Name]) ?? client.defaultMutationOptions<Untyped>({})[name];
}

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
      return failure ?? hiddenCallback('onMutate', stock, context)?.(variables, context);
    },

    async mutationFn(variables: unknown, context: Context) {
      const write = writeFor(variables, context);
      // No slow callback of the user's may delay a refetch or a rollback, so the write does not wait for one.
      try {
        const data = await write.send();
        // `onSettled` normally comes first: `onSuccess` may store a token that the refetch needs.
        setTimeout(write.settle);
        return data;
      } catch (error) {
        if (!context.client.defaultMutationOptions<Untyped>(stock).retry) void write.settle();
        throw error;
      }
    },

    onError(error: unknown, variables: unknown, mutated: unknown, context: Context) {
      const write = writes.get(context);
      unsent.delete(write!);
      void write?.settle();
      return hiddenCallback('onError', stock, context)?.(error, variables, mutated, context);
    },

    async onSettled(data: unknown, error: unknown, variables: unknown, mutated: unknown, context: Context) {
      const refetched = writes.get(context)?.settle();
      if (awaitRefetch) await refetched;
      return hiddenCallback('onSettled', stock, context)?.(data, error, variables, mutated, context);
    },
  };
  for (const name of CALLBACKS) wrapped.set(hooks[name], (stock as Untyped)[name]);
  return { ...stock, ...hooks };
}
