import type { MutationDescriptor } from '../../keys/descriptors.js';
import type { StockMutationOptions } from '../stock-options.js';
import { withMutationDefaults } from '../tanstack-internals.js';
import { beginRun, claimRun, recipes, writes, type Context } from './runs.js';
import type { WriteOptions, WriteRecipe } from './write.js';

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

type Untyped = StockMutationOptions<unknown, unknown, unknown, unknown, Context>;

const CALLBACKS = ['onMutate', 'onError', 'onSettled'] as const;
type Callback = (typeof CALLBACKS)[number];

/** For each callback of ours, the user's that it stands in for. */
const wrapped = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The callback that ours hides: the user's own, else the `QueryClient`'s default. */
function hiddenCallback<Name extends Callback>(name: Name, stock: Untyped, context?: Context): Untyped[Name] {
  if (!context) return stock[name];
  const callback = withMutationDefaults(context.client, stock)[name];
  // The defaults of a key may come from `apiMutation` too, whose callback would begin the write a second time.
  if (!wrapped.has(callback!)) return callback;
  return (wrapped.get(callback!) as Untyped[Name]) ?? withMutationDefaults<Untyped>(context.client, {})[name];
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
  const recipe: WriteRecipe = { ...options, describe };

  const hooks = {
    onMutate(variables: unknown, context: Context) {
      // Older versions pass no context, and so no client.
      if (!context) throw new TypeError('keyweave needs TanStack Query 5.100 or later.');
      // A client with collections has begun the write already.
      const write = writes.get(context) ?? beginRun(context.client, recipe, variables);
      writes.set(context, write);
      try {
        return write.failure ?? hiddenCallback('onMutate', stock, context)?.(variables, context);
      } catch (error) {
        // solid-query 6 calls nobody after this.
        void write.settle();
        throw error;
      }
    },

    async mutationFn(variables: unknown, context: Context) {
      const write = writes.get(context) ?? claimRun(context.client, recipe, variables);
      writes.set(context, write);
      // No slow callback of the user's may delay a refetch or a rollback, so the write does not wait for one. But
      // only `onError` can tell that a retry was the last, and TanStack calls the `MutationCache`'s own before it.
      try {
        const data = await write.send();
        // `onSettled` normally comes first: `onSuccess` may store a token that the refetch needs.
        setTimeout(write.settle);
        return data;
      } catch (error) {
        if (!write.isSettledByRetry && !withMutationDefaults<Untyped>(context.client, stock).retry) void write.settle();
        throw error;
      }
    },

    onError(error: unknown, variables: unknown, mutated: unknown, context: Context) {
      void writes.get(context)?.settle();
      return hiddenCallback('onError', stock, context)?.(error, variables, mutated, context);
    },

    async onSettled(data: unknown, error: unknown, variables: unknown, mutated: unknown, context: Context) {
      const refetched = writes.get(context)?.settle();
      if (awaitRefetch) await refetched;
      return hiddenCallback('onSettled', stock, context)?.(data, error, variables, mutated, context);
    },
  };
  recipes.set(hooks.mutationFn, recipe);
  for (const name of CALLBACKS) wrapped.set(hooks[name], (stock as Untyped)[name]);
  return { ...stock, ...hooks };
}
