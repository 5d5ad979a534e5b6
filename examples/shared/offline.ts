// What outlives the page: the outbox stores the writes, and TanStack's persister what the server has confirmed.
import { onlineManager } from '@tanstack/query-core';
import { persistQueryClient, type Persister } from '@tanstack/query-persist-client-core';
import { createOutbox } from 'keyweave';
import { KEEP_FOR, queryClient } from './clients.js';

/** The board has one user. With a real sign-in this is the user's id, so that nobody gets another's data or writes. */
const USER = 'guest';
const CACHE_KEY = `task-board:${USER}`;

// json-server can't recognise a repeat. With a server that can, name its `idempotencyHeader`, and a create whose answer is
// lost is sent again without asking the user.
export const outbox = createOutbox(queryClient, { name: USER });

const persister: Persister = {
  persistClient: (cache) => localStorage.setItem(CACHE_KEY, JSON.stringify(cache)),
  restoreClient: () => JSON.parse(localStorage.getItem(CACHE_KEY) ?? 'null'),
  removeClient: () => localStorage.removeItem(CACHE_KEY),
};

/** Brings back the stored cache and writes, and stores the cache from then on. */
export async function restore(): Promise<void> {
  // TanStack takes every page to start online.
  onlineManager.setOnline(navigator.onLine);
  const [, cacheRestored] = persistQueryClient({ queryClient, persister, maxAge: KEEP_FOR });
  // The app also works without a stored cache.
  await Promise.allSettled([cacheRestored, outbox.ready]);
}
