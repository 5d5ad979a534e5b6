import type { Mutation, Query } from '../cache/query-client.js';
import { optionsOfMutation, withMutationDefaults, type MutationOptions } from '../cache/tanstack-internals.js';
import { confirmedData } from '../cache/writes/beneath.js';
import { writes } from '../cache/writes/runs.js';
import type { Store } from '../collections/state.js';
import { entryShowing } from '../collections/views/entries.js';
import type { CollectionSteering } from '../collections/writes/steer.js';

// After a reload the outbox shows its writes again, over what TanStack's persister has restored. So that must hold
// neither their patches nor their mutations.

interface DehydrateOptions {
  serializeData?(data: unknown): unknown;
  shouldDehydrateQuery?(query: Query): boolean;
  shouldDehydrateMutation?(mutation: Mutation): boolean;
}

interface Configurable {
  getDefaultOptions(): { dehydrate?: DehydrateOptions };
  setDefaultOptions(options: object): void;
}

const extended = /* @__PURE__ */ new WeakSet<Store>();

function withoutPatches(data: unknown): unknown {
  const entry = entryShowing.get(data as object);
  return entry && entry.layers.shown === data ? confirmedData(entry.query, entry.layers) : data;
}

/**
 * Whether TanStack could send a mutation after a reload, which takes a default `mutationFn` for its key. Storing any other
 * would only leave its variables on the device for good, and they may hold a password.
 */
function canResume({ client }: Store, mutation: Mutation): boolean {
  const { mutationKey } = optionsOfMutation(mutation);
  return !!withMutationDefaults<MutationOptions>(client, { mutationKey }).mutationFn;
}

/** Extends the client's default `dehydrate` options, once. Whatever they said before still applies. */
export function extendDehydration(store: Store): void {
  if (extended.has(store)) return;
  extended.add(store);
  const client = store.client as unknown as Configurable;
  const defaults = client.getDefaultOptions();
  const {
    serializeData = (data: unknown) => data,
    shouldDehydrateQuery = (query: Query) => query.state.status === 'success',
    shouldDehydrateMutation = (mutation: Mutation) => mutation.state.isPaused && canResume(store, mutation),
  } = defaults.dehydrate ?? {};

  /** A refetch that fails as the connection goes must not cost the user the data that they are about to need. */
  function asIfLoaded(query: Query): Query {
    const { state } = query;
    if (state.status !== 'error' || state.data === undefined || !store.entries.has(query)) return query;
    const loaded = { ...state, status: 'success' };
    return new Proxy(query, { get: (_, name) => (name === 'state' ? loaded : bound(query, name)) });
  }

  const dehydrate: DehydrateOptions = {
    ...defaults.dehydrate,
    serializeData: (data) => serializeData(withoutPatches(data)),
    shouldDehydrateQuery: (query) => shouldDehydrateQuery(asIfLoaded(query)),
    shouldDehydrateMutation: (mutation) =>
      !(writes.get(mutation)?.steering as CollectionSteering | undefined)?.queued.isKept &&
      shouldDehydrateMutation(mutation),
  };
  client.setDefaultOptions({ ...defaults, dehydrate });
}

/** A member of an entry. Its methods use private fields, which a proxy does not have. */
function bound(query: Query, name: string | symbol): unknown {
  const member: unknown = Reflect.get(query, name);
  return typeof member === 'function' ? member.bind(query) : member;
}
