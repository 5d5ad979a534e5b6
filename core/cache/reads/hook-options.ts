import type { Key, QueryDescriptor } from '../../keys/descriptors.js';
import { infiniteOptions } from './api-infinite-query.js';
import { infiniteKey } from '../pages.js';
import { dropFetch } from '../query-client.js';

// What every adapter hands to its stock hook. The adapters' own signatures carry the types.

/** What a getter returns to disable its query: `() => id && api.posts(id).get.$query()`. */
export type Falsy = false | 0 | 0n | '' | null | undefined;

/** Options, or a function that gives them and is tracked. */
export type MaybeGetter<Options> = Options | (() => Options);

/** Makes a query's `data` defined from the start. */
export interface WithInitialData<Data> {
  initialData: NoInfer<Data> | (() => NoInfer<Data>);
}

export function resolveOptions(options: MaybeGetter<object | undefined>): object {
  return (typeof options === 'function' ? options() : options) ?? {};
}

const DISABLED_KEY: Key = [{ keyweave: 'disabled' }];

/** All disabled queries share an entry that never gets data. With `skipToken`, `refetch` would end in an error. */
function disabled(queryKey: Key, options: object): object {
  return {
    ...options,
    queryKey,
    queryFn: dropFetch,
    enabled: false,
    networkMode: 'always',
    initialData: undefined,
    placeholderData: undefined,
    persister: undefined,
  };
}

export function queryHookOptions(describe: () => QueryDescriptor | Falsy, options: object): object {
  if (typeof describe !== 'function') throw new TypeError('Pass a getter, as in () => api.posts.get.$query()');
  const descriptor = describe();
  if (descriptor && !descriptor.queryFn) throw new TypeError('A query getter must return the result of $query(…)');
  return descriptor ? { ...descriptor, ...options } : disabled(DISABLED_KEY, options);
}

/** `describeUntracked` is the same function, for fetches to call: Solid 2 warns of a read that is not marked so. */
export function infiniteHookOptions(
  describePage: (param: unknown) => QueryDescriptor | Falsy,
  options: object,
  describeUntracked = describePage,
): object {
  const paging = options as { initialPageParam: unknown };
  const first = describePage(paging.initialPageParam);
  return first ? infiniteOptions(first, describeUntracked, paging) : disabled(infiniteKey(DISABLED_KEY), options);
}
