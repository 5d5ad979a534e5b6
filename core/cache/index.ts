export { apiInfiniteQuery, type InfiniteHookOptions } from './reads/api-infinite-query.js';
export { apiMutation, type ApiMutationOptions, type MutationHookOptions } from './writes/api-mutation.js';
export { retryTransient } from './reads/retry-transient.js';
export type { Patch } from './writes/optimistic.js';
export type { WriteOptions } from './writes/write.js';
export type { Falsy, MaybeGetter } from './reads/getters.js';
export type { WithInitialData } from './reads/initial-data.js';
export type { Pages } from './pages.js';
export type { MutationContext } from './stock-options.js';
