import { isReading, type Query } from '../../cache/query-client.js';
import { isActive, markStale } from '../../cache/tanstack-internals.js';
import { refetch } from '../../cache/writes/refetch.js';
import { isPending } from '../drafts/draft.js';
import { draftsIn } from '../drafts/real-ids.js';
import type { Store } from '../state.js';
import { removalsAbove } from './lanes.js';

// When the entries that writes have outdated are refetched.

/** Whether a refetch now would be followed by another soon, wait for a draft, or race a removal to a 404. */
function shouldWait(store: Store, query: Query, areWritesMoving: boolean): boolean {
  if (areWritesMoving && store.entries.get(query)?.isEdited) return true;
  return [...draftsIn(store.drafts, query.queryKey)].some(isPending) || removalsAbove(store, query.queryKey).length > 0;
}

function areWritesMoving({ writes, keeper }: Store): boolean {
  for (const write of writes) if (!write.isKept || keeper?.isMoving()) return true;
  return false;
}

/**
 * Marks entries stale, and gives those of them, and of the ones postponed earlier, that are to be refetched now. The
 * ones that have shown a guess are added to `patched`. One that is in there already is never postponed: a read under
 * way would undo its hand-written patch.
 */
export function dueForRefetch(store: Store, outdated: Iterable<Query>, patched: Set<Query>): Query[] {
  const due: Query[] = [];
  const isMoving = areWritesMoving(store);
  for (const query of new Set([...patched, ...store.postponed, ...outdated])) {
    markStale(query);
    store.postponed.delete(query);
    if (store.underRemoved.has(query)) continue;
    const entry = store.entries.get(query);
    if (!patched.has(query)) {
      if (!isReading(query) && !isActive(query)) continue;
      if (shouldWait(store, query, isMoving)) {
        store.postponed.add(query);
        continue;
      }
    }
    if (entry?.hasGuessed) patched.add(query);
    due.push(query);
  }
  return due;
}

/** Refetches what is due, for a write that no mutation stands behind. */
export function refetchDue(store: Store, outdated: Iterable<Query>): void {
  const patched = new Set<Query>();
  for (const query of dueForRefetch(store, outdated, patched)) void refetch(store.cache, query, patched.has(query));
}
