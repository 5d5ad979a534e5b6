import { isReading, type Query } from '../../cache/query-client.js';
import { abandonFetch, markStale, showsPlaceholder, type EntryEvent } from '../../cache/tanstack-internals.js';
import { entriesUnder } from '../../cache/writes/matching.js';
import { ancestry, textOf, type Place } from '../declaring/pattern.js';
import { spellings } from '../drafts/draft.js';
import type { Store } from '../state.js';

// What was removed keeps its last data, stale but not refetched, so that no 404 shows while the user is still there.

/** The entries of removed records whose latest fetch began before the removal, and so proves nothing. */
const readBeforeRemoval = /* @__PURE__ */ new WeakSet<Query>();

export function markGone(store: Store, place: Place): void {
  for (const query of spellings(store.drafts, place).flatMap((key) => entriesUnder(store.client, key))) {
    const showsSomething = query.state.data !== undefined || showsPlaceholder(query);
    if (isReading(query) && showsSomething) abandonFetch(query);
    readBeforeRemoval.add(query);
    markStale(query);
    store.underRemoved.add(query);
  }
}

/** Notes that a record exists, as it may again after a removal. */
export function markPresent(store: Store, place: Place): void {
  for (const query of store.underRemoved) {
    if (ancestry(query.queryKey).includes(textOf(place))) store.underRemoved.delete(query);
  }
}

/** Notes that a removed record is back, if a later read has found it. */
export function followRemoved(store: Store, query: Query, kind: EntryEvent['kind']): void {
  if (kind === 'fetch') readBeforeRemoval.delete(query);
  if (kind === 'gone' || (kind === 'fetched' && !readBeforeRemoval.has(query))) store.underRemoved.delete(query);
}
