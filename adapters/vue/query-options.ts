import type { InfiniteQueryObserverOptions, MutationObserverOptions, QueryObserverOptions } from '@tanstack/vue-query';
import { unref, type MaybeRefOrGetter, type Ref } from 'vue';
import { resolveOptions, type WithoutQuery } from '../../core/cache/hook-options.js';
import type { WriteOptions } from '../../core/cache/write.js';
import type { Key } from '../../core/keys/descriptors.js';

/** As in vue-query, each option may be a ref and `enabled` a getter: `{ staleTime: ref(0), enabled: () => open.value }`. */
type VueOptions<Options> = {
  [Name in keyof Options]:
    Options[Name] | Readonly<Ref<Options[Name]>> | (Name extends 'enabled' ? () => boolean | undefined : never);
} & { shallow?: boolean };

export type ApiQueryOptions<Data, Failure, Selected> = VueOptions<
  WithoutQuery<QueryObserverOptions<NoInfer<Data>, NoInfer<Failure>, Selected, NoInfer<Data>>>
>;

export type ApiInfiniteQueryOptions<Page, Failure, Param, Selected> = VueOptions<
  WithoutQuery<InfiniteQueryObserverOptions<NoInfer<Page>, NoInfer<Failure>, Selected, Key, Param>>
>;

export type ApiMutationOptions<Data, Failure, Variables, Mutated> = VueOptions<
  Omit<MutationObserverOptions<Data, Failure, Variables, Mutated>, 'mutationFn'> & WriteOptions<Variables>
>;

/** Unwraps each option, since the cache layer reads some of them before vue-query would. */
export function readOptions(options: MaybeRefOrGetter<object | undefined>): object {
  const entries = Object.entries(resolveOptions(unref(options)));
  return Object.fromEntries(entries.map(([name, value]) => [name, unref(value)]));
}
