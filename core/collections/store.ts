import type { QueryClient } from '../cache/query-client.js';
import { steerers } from '../cache/writes/steering.js';
import type { Store } from './state.js';
import { onQueryEvent } from './views/entries.js';
import { onMutationEvent, watchMutation } from './writes/mutations.js';
import { steer } from './writes/steer.js';

/** Only its `QueryClient` keeps a store alive, so that a server's render leaves nothing behind. */
const stores = /* @__PURE__ */ new WeakMap<QueryClient, Store>();

function createStore(client: QueryClient): Store {
  const store: Store = {
    client,
    cache: client.getQueryCache(),
    kinds: new Map(),
    entries: new Map(),
    drafts: { generated: new Map(), byRealId: new Map(), named: new Map(), clients: new Set() },
    writes: new Set(),
    dependents: new Map(),
    lanes: new Map(),
    dirty: new Set(),
    postponed: new Set(),
    underRemoved: new Set(),
  };
  const mutations = client.getMutationCache();
  store.cache.subscribe((event) => onQueryEvent(store, event));
  mutations.subscribe((event) => onMutationEvent(store, event));
  for (const mutation of mutations.getAll()) watchMutation(store, mutation);
  steerers.set(client, (start) => steer(store, start));
  return store;
}

/** What the collections and the outbox of a `QueryClient` share. `call` names the caller in an error. */
export function storeOf(call: string, queryClient: unknown): Store {
  const client = queryClient as QueryClient;
  if (!client?.getQueryCache) throw new TypeError(`${call} takes a QueryClient as its first argument.`);
  if (!stores.has(client)) stores.set(client, createStore(client));
  return stores.get(client)!;
}
