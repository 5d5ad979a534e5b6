import { isReading } from '../../cache/query-client.js';
import { abandonFetch, markStale, showsPlaceholder } from '../../cache/tanstack-internals.js';
import { entriesUnder } from '../../cache/writes/matching.js';
import { ancestry, textOf, type Place } from '../declaring/pattern.js';
import { spellings } from '../drafts/draft.js';
import type { Store } from '../state.js';

// What was removed keeps its last data, stale but not refetched, so that no 404 shows while the user is still there.

export function markGone(store: Store, place: Place): void {
  for (const query of spellings(store.drafts, place).flatMap((key) => entriesUnder(store.client, key))) {
    const showsSomething = query.state.data !== undefined || showsPlaceholder(query);
    if (isReading(query) && showsSomething) abandonFetch(query);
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
