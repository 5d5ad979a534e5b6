import type { InfiniteQueryOptions, MutationOptions, QueryOptions } from '@tanstack/solid-query';
import type { WithoutQuery } from '../../core/cache/hook-options.js';
import type { WriteOptions } from '../../core/cache/write.js';
import type { Key } from '../../core/keys/descriptors.js';

export type ApiQueryOptions<Data, Failure, Selected> = WithoutQuery<
  QueryOptions<NoInfer<Data>, NoInfer<Failure>, Selected>
>;

export type ApiInfiniteQueryOptions<Page, Failure, Param, Selected> = WithoutQuery<
  InfiniteQueryOptions<NoInfer<Page>, NoInfer<Failure>, Selected, Key, Param>
>;

export type ApiMutationOptions<Data, Failure, Variables, Mutated> = Omit<
  MutationOptions<Data, Failure, Variables, Mutated>,
  'mutationFn'
> &
  WriteOptions<Variables>;
