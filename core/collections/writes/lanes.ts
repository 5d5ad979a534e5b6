import { ancestry, textOf, type Place } from '../declaring/pattern.js';
import { withRealIds } from '../drafts/real-ids.js';
import type { QueuedWrite, Store } from '../state.js';
import { removedPlaces } from './record-place.js';

// Files the pending writes by what they share, oldest first, so that `queue.ts` finds an earlier one without a scan.

export const creatingAt = (place: string): string => `create ${place}`;
export const writingUnder = (place: string): string => `under ${place}`;
const removing = (place: string): string => `remove ${place}`;

/** Adds an item to a list that is sorted by order. It is the newest, unless it comes from another tab. */
export function insertInOrder<T>(lists: Map<string, T[]>, name: string, item: T, orderOf: (item: T) => number): void {
  const list = lists.get(name) ?? [];
  list.splice(list.findLastIndex((other) => orderOf(other) < orderOf(item)) + 1, 0, item);
  lists.set(name, list);
}

export function removeFrom<T>(lists: Map<string, T[]>, name: string, item: T): void {
  const list = lists.get(name) ?? [];
  if (list.includes(item)) list.splice(list.indexOf(item), 1);
  if (!list.length) lists.delete(name);
}

export function joinLanes(store: Store, write: QueuedWrite): void {
  const { edits, place } = write;
  const lanes = new Set(edits.length || write.isUndeclared ? ancestry(place).map(writingUnder) : []);
  if (write.isUndeclared || edits.some((edit) => edit.type === 'create')) lanes.add(creatingAt(textOf(place)));
  const removals = edits.filter((edit) => edit.removes && edit.isCached);
  for (const removed of removals.flatMap(removedPlaces)) lanes.add(removing(textOf(removed)));
  write.lanes = [...lanes];
  for (const name of lanes) insertInOrder(store.lanes, name, write, ({ order }) => order);
}

export function leaveLanes(store: Store, write: QueuedWrite): void {
  for (const name of write.lanes.splice(0)) removeFrom(store.lanes, name, write);
}

/** The pending removals of the records that a place lies at or under. */
export function removalsAbove({ lanes, drafts }: Store, place: Place): QueuedWrite[] {
  return lanes.size ? ancestry(withRealIds(drafts, place)).flatMap((text) => lanes.get(removing(text)) ?? []) : [];
}
