import { isReading } from '../../cache/query-client.js';
import { abandonFetch, markStale } from '../../cache/tanstack-internals.js';
import { entriesUnder } from '../../cache/writes/matching.js';
import { ancestry, textOf, type Place } from '../declaring/pattern.js';
import { spellings } from '../drafts/draft.js';
import type { Store } from '../state.js';

// What was removed keeps its last data, stale but not refetched, so that no 404 shows while the user is still there.

export function markGone(store: Store, place: Place): void {
  for (const query of spellings(store.drafts, place).flatMap((key) => entriesUnder(store.client, key))) {
    if (isReading(query) && query.state.data !== undefined) abandonFetch(query);
    markStale(query);
    store.gone.add(query);
  }
}

/** Notes that a record exists, as it may again after a removal. */
export function markPresent(store: Store, place: Place): void {
  for (const query of store.gone) {
    if (ancestry(query.queryKey).includes(textOf(place))) store.gone.delete(query);
  }
}
