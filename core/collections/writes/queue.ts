import { mayShareParents, textOf } from '../declaring/pattern.js';
import { isPending } from '../drafts/draft.js';
import type { Edit, QueuedWrite, Store } from '../state.js';
import { creatingAt, writingUnder } from './lanes.js';
import { recordPlace, removedPlaces } from './record-place.js';

// Which writes wait for which. A write only ever waits for an earlier one, as a mutation in a `scope` does, so no
// circle of waiting can form. It waits:
// - for the create of each draft that it names;
// - for earlier writes to its record;
// - as a create, for earlier creates at its path;
// - as a removal, for earlier declared writes under its path.

/**
 * The latest of the earlier writes in a lane that `blocks`. Waiting for that one wakes a long lane one write at a time.
 */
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
