import { ancestry, fill, mayShareParents, textOf, type Place } from '../declaring/pattern.js';
import { isPending } from '../drafts/draft.js';
import type { Edit, QueuedWrite, Store } from '../state.js';

// Which writes wait for which. A write only ever waits for an earlier one, as a mutation in a `scope` does, so no
// circle of waiting can form. It waits:
// - for the create of each draft that it names;
// - for earlier writes to its record;
// - as a create, for earlier creates at its path;
// - as a removal, for earlier declared writes under its path.

const creatingAt = (place: string): string => `create ${place}`;
const writingUnder = (place: string): string => `under ${place}`;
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

/** The record's own place, if its parents are known. */
export function recordPlace({ kind, id, known }: Pick<Edit, 'kind' | 'id' | 'known'>): Place | undefined {
  const list = fill(kind.rules.list, known.parents);
  return list && [...list, id];
}

/** The places at which nothing is left once an edit has removed its record. */
export function removedPlaces(edit: Edit): Place[] {
  const { request, place } = edit.write;
  const own = recordPlace(edit);
  return [...(own ? [own] : []), ...(request.method === 'DELETE' ? [place] : [])];
}

export function joinLanes(store: Store, write: QueuedWrite): void {
  const { edits, place } = write;
  const lanes = new Set(edits.length || write.isUndeclared ? ancestry(place).map(writingUnder) : []);
  if (write.isUndeclared || edits.some((edit) => edit.type === 'create')) lanes.add(creatingAt(textOf(place)));
  for (const edit of edits) {
    if (edit.removes && edit.isCached) for (const each of removedPlaces(edit)) lanes.add(removing(textOf(each)));
  }
  write.lanes = [...lanes];
  for (const name of lanes) insertInOrder(store.lanes, name, write, ({ order }) => order);
}

export function leaveLanes(store: Store, write: QueuedWrite): void {
  for (const name of write.lanes.splice(0)) removeFrom(store.lanes, name, write);
}

/** Whether a place lies at or under a record whose removal is pending. */
export function isBeingRemoved(store: Store, place: Place): boolean {
  return store.lanes.size > 0 && ancestry(place).some((text) => store.lanes.has(removing(text)));
}

/** The latest of the earlier writes in a lane that `blocks`. Waiting for that one wakes a long lane one write at a time. */
function earlierIn<T>(
  lane: T[] | undefined,
  orderOf: (item: T) => number,
  order: number,
  blocks: (item: T) => unknown,
): T | undefined {
  // Most writes that ask are at the front.
  if (!lane || orderOf(lane[0]!) >= order) return undefined;
  return lane.findLast((item) => orderOf(item) < order && blocks(item));
}

function earlierWrite(store: Store, write: QueuedWrite, edit: Edit): QueuedWrite | undefined {
  const inLane = (name: string, blocks: (other: QueuedWrite) => unknown): QueuedWrite | undefined =>
    earlierIn(store.lanes.get(name), (other) => other.order, write.order, blocks);

  const isSameRecord = (other: Edit): boolean => mayShareParents(other.parents, edit.parents);
  const toRecord = earlierIn(edit.kind.edits.get(edit.id), (other) => other.write.order, write.order, isSameRecord);
  if (toRecord) return toRecord.write;
  // A create whose fate is unknown waits for the user, and holds back no other create.
  if (edit.type === 'create') return inLane(creatingAt(textOf(write.place)), (other) => !other.isUnsure);

  // A stored write that no collection declares yet may be one to this record.
  const places = edit.removes ? removedPlaces(edit) : [recordPlace(edit) ?? write.place];
  const blocks = (other: QueuedWrite): unknown => edit.removes || other.isUndeclared;
  return places.map((place) => inLane(writingUnder(textOf(place)), blocks)).find(Boolean);
}

/** Resolves when a write has ended or changed, so that those behind it look again. */
function changeOf(write: QueuedWrite): Promise<void> {
  return new Promise((resolve) => write.waiters.push(resolve));
}

export function wake(write: QueuedWrite): void {
  for (const waiter of write.waiters.splice(0)) waiter();
}

/** What to await before asking again, or `undefined` if it is the write's turn or the write has ended. */
export function obstacleOf(store: Store, write: QueuedWrite): Promise<unknown> | undefined {
  if (write.outcome) return undefined;
  const draft = [...write.needs].find(isPending);
  if (draft) return Promise.race([draft.settled, changeOf(write)]);
  for (const edit of write.edits) {
    const earlier = earlierWrite(store, write, edit);
    if (earlier) return Promise.race([changeOf(earlier), changeOf(write)]);
  }
  return undefined;
}
