import type { Query } from '../../cache/query-client.js';
import { wasEverSet } from '../../cache/tanstack-internals.js';

// Whether a stream has ended must survive hydration and storage, and solid-query 6 hydrates only an entry's data and its
// time. So the time tells: TanStack's own are whole milliseconds, and that of unfinished data ends in a half. This is a
// stored format.

/** The `dataUpdatedAt` for data that more may follow. */
export function unfinishedNow(): number {
  return Date.now() - 0.5;
}

/** Whether an entry holds all of its stream. `initialData` counts as no update, and so as none of it. */
export function hasEnded(query: Query): boolean {
  return wasEverSet(query) && Number.isInteger(query.state.dataUpdatedAt);
}
