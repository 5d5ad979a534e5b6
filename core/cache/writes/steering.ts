import type { Key, MutationDescriptor } from '../../keys/descriptors.js';
import type { Query, QueryClient } from '../query-client.js';

// How collections take part in a write without the cache layer importing them.

/** The steps of one write that its collections take over. */
export interface Steering {
  /** Shows the derived patches. `patched` are the entries that the write has patched by hand. */
  show(patched: Query[]): void;
  /** Makes one attempt, when it is the write's turn. */
  send(): Promise<unknown>;
  /** Ends the write, and gives the entries to refetch. It adds to `patched` those that have shown a derived patch. */
  end(patched: Set<Query>): Iterable<Query>;
}

/** What is known of a write when it begins. */
export interface WriteStart {
  descriptor: MutationDescriptor;
  order: number;
  /** The key prefixes that it outdates. */
  keys: Key[];
  /** Whether its path decides what it outdates, too. */
  autoInvalidate: boolean;
  /** Where its patch comes from. That of a write from TanStack's persister is in the `restored` data already. */
  patch: 'derived' | 'own' | 'restored';
}

/** For each client that has collections, what steers its writes. */
export const steerers = /* @__PURE__ */ new WeakMap<QueryClient, (start: WriteStart) => Steering | undefined>();
