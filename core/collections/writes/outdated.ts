import type { Query } from '../../cache/query-client.js';
import { entriesUnder } from '../../cache/writes/matching.js';
import type { Key } from '../../keys/descriptors.js';
import { follow } from '../declaring/pattern.js';
import { spellings } from '../drafts/draft.js';
import { withRealIds } from '../drafts/real-ids.js';
import { findRecord } from '../find.js';
import type { Kind, QueuedWrite, Store, View } from '../state.js';
import { rowIn, viewsFor } from '../views/search.js';

// What a write outdates beyond what its path implies.

/** Whether an entry one segment under the list is something other than a record, like `/tasks/search`. */
function isBeside(view: View): boolean {
  const { ownId, kind, entry, parents } = view;
  if (ownId === undefined) return false;
  const { base } = entry.layers;
  return base === undefined ? !findRecord(kind, ownId, parents) : !rowIn(view, base, ownId);
}

/** Whether a write under a list may have changed any of its records, like `POST /tasks/finish-all`. */
function isBulkWrite(kind: Kind, write: QueuedWrite): boolean {
  const { list } = kind.rules;
  const segment = write.place[list.place.length];
  const edit = write.edits.find((each) => each.kind === kind);
  if (segment === undefined || edit?.type === 'create') return false;
  if (edit) return !edit.isCached;
  // A write that a collection of children declares has a parent's id there.
  if (write.edits.some(({ parents }) => parents.includes(String(segment)))) return false;
  const isUndeclaredPost =
    write.request.method === 'POST' && !write.edits.length && write.place.length === list.place.length + 1;
  return isUndeclaredPost || !findRecord(kind, String(segment), follow(list, write.place).slugs);
}

function outdatedInKind(kind: Kind, write: QueuedWrite, keys: Key[], outdated: Set<Query>): void {
  const { list } = kind.rules;
  const { depth, slugs } = follow(list, write.place);
  const isUnderList = depth === list.place.length;
  const edit = write.edits.find((each) => each.kind === kind);
  if (!isUnderList && !edit) return;

  if (isUnderList && isBulkWrite(kind, write)) keys.push(write.place.slice(0, depth));
  for (const view of viewsFor(kind, edit?.known.parents ?? slugs)) {
    const isOwnEntry = edit && view.ownId === edit.id;
    if (view.isList || isOwnEntry || isBeside(view)) outdated.add(view.entry.query);
  }
  // Under any parent: `/users/2/likes` may show a post of user 1.
  for (const view of kind.views) if (view.isShownIn) outdated.add(view.entry.query);
}

/** The entries that an ended write leaves in doubt. */
export function outdatedBy(store: Store, write: QueuedWrite): Set<Query> {
  const outdated = new Set<Query>();
  if (write.sentAt === undefined) {
    // Only an entry that the user has set from what was shown keeps anything of an unsent write.
    for (const entry of write.touched) {
      if (entry.includesEditsBefore > write.order) outdated.add(entry.query);
    }
    return outdated;
  }

  // One that failed may have been applied all the same.
  const isGuessOpen = write.autoInvalidate || write.outcome === 'withdrawn';
  for (const entry of isGuessOpen ? write.touched : write.needsRefetch) outdated.add(entry.query);

  const keys = [...withRealIds(store.drafts, write.keys)];
  if (write.autoInvalidate) {
    for (const kind of store.kinds.values()) outdatedInKind(kind, write, keys, outdated);
  }
  for (const key of keys.flatMap((each) => spellings(store.drafts, each))) {
    for (const query of entriesUnder(store.client, key)) outdated.add(query);
  }
  return outdated;
}
