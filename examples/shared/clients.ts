import { MutationCache, QueryClient } from '@tanstack/vue-query';
import { retryTransient, signal } from 'keyweave';
import { logRequest } from '../demo/request-log.js';
import { createApi } from './api.js';

export const api = createApi('/api', [logRequest]);

/** The latest write that failed. It is kept here because the row that made the write may be gone by then. */
export const failedWrite = signal<Error>();

/** One cache serves all three panes. It must be vue-query's: Vue gets no data from any other. */
export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: retryTransient, retryDelay: 300 } },
  mutationCache: new MutationCache({ onError: (error) => (failedWrite.value = error) }),
});
