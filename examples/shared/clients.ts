import { MutationCache, QueryClient } from '@tanstack/vue-query';
import { isHttpError, retryTransient, signal } from 'keyweave';
import { logRequest } from '../demo/request-log.js';
import { createApi } from './api.js';

export const api = createApi('/api', [logRequest]);

/** The latest write that failed. It is kept here because the row that made the write may be gone by then. */
export const failedWrite = signal<Error>();

/** For how long data that nothing shows is kept, in memory and in storage: a week. */
export const KEEP_FOR = 7 * 24 * 3_600_000;

/** One cache serves all three panes. It must be vue-query's: Vue gets no data from any other. */
export const queryClient = new QueryClient({
  defaultOptions: {
    // The feed refetches once it is open again, so TanStack need not.
    queries: { retry: retryTransient, retryDelay: 300, gcTime: KEEP_FOR, refetchOnReconnect: false },
    // The outbox stores the writes. The only other one is an upload, whose file would not survive as JSON.
    dehydrate: { shouldDehydrateMutation: () => false },
  },
  mutationCache: new MutationCache({
    onError(error) {
      // A write that needed a refused task has that refusal as its cause, which tells the user more.
      const reason = isHttpError(error.cause) ? error.cause : error;
      const wasDiscarded = [error, error.cause].some((each) => each instanceof Error && each.name === 'AbortError');
      if (!wasDiscarded) failedWrite.value = reason;
    },
  }),
});
