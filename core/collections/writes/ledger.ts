import type { WriteStart } from '../../cache/writes/steering.js';
import type { Link } from '../../keys/link.js';
import { mayShareParents, placeOf, textOf } from '../declaring/pattern.js';
import { generateId, isPending, type Draft } from '../drafts/draft.js';
import { draftsNeededBy, guardClients } from '../drafts/hold.js';
import { requestWithRealIds, unsentError, withRealIds } from '../drafts/real-ids.js';
import type { Edit, QueuedWrite, Store } from '../state.js';
import { seedIfUnderDraft } from '../views/draft-lists.js';
import { joinTest } from '../views/pending.js';
import { rowIn, viewsFor } from '../views/search.js';
import { editOf } from './edits.js';
import { insertInOrder, joinLanes, leaveLanes, removeFrom } from './lanes.js';
import { wake } from './queue.js';
import { recordPlace } from './record-place.js';

// Enters writes among the pending ones, and takes them out again. Entries are only marked dirty: the caller redraws.

function addEdit(edit: Edit): void {
  insertInOrder(edit.kind.edits, edit.id, edit, ({ write }) => write.order);
}

/** Marks the entries that show an edit's record, or would with the edits that are pending now. */
function markEntries(store: Store, edit: Edit): void {
  const { id, kind, write, step } = edit;
  if (!step) return;
  const wouldJoin = joinTest(kind.edits.get(id) ?? []);
  for (const view of viewsFor(kind, edit.parents)) {
    const { entry } = view;
    const { base, shown } = entry.layers;
    if (base === undefined) {
      // Until the record's own entry has loaded, its hooks may show the record as a placeholder.
      if (view.ownId === id) store.dirty.add(entry);
      continue;
    }
    // What a dirty entry is about to show is not known, so it may hold the record.
    const mayHoldRecord = store.dirty.has(entry) || rowIn(view, base, id) || (shown !== base && rowIn(view, shown, id));
    if (!mayHoldRecord && !wouldJoin(view)) continue;
    store.dirty.add(entry);
    write.touched.add(entry);
  }
}

/**
 * Makes a draft known, so that what names it waits. `place` is its record's, which one with the user's own id needs.
 */
export function registerDraft(store: Store, draft: Draft, place?: unknown): void {
  const { drafts } = store;
  if (draft.isGenerated) drafts.generated.set(`${draft.id}`, draft);
  else if (place) drafts.named.set(textOf(place), draft);
  guardClients(drafts);
  if (!isPending(draft)) return;
  for (const entry of store.entries.values()) seedIfUnderDraft(store, entry);
}

export function forgetNamedDraft({ drafts }: Store, draft: Draft): void {
  for (const [place, each] of drafts.named) if (each === draft) drafts.named.delete(place);
}

/** Works out what a write does, and changes nothing. It throws if the write can't be made. */
export function planWrite(
  store: Store,
  link: Link,
  start: Omit<WriteStart, 'descriptor'>,
  { newId = generateId(), draft }: { newId?: number | undefined; draft?: Draft | undefined } = {},
): QueuedWrite {
  const { drafts } = store;
  const request = requestWithRealIds(drafts, link.request);
  const needs = new Set(draftsNeededBy(drafts, link.client, request));
  const write: QueuedWrite = {
    ...start,
    link,
    request,
    place: placeOf({ client: link.client, request }),
    newId,
    draft,
    needs,
    edits: [],
    lanes: [],
    patchedByHand: [],
    touched: new Set(),
    needsRefetch: new Set(),
    waiters: [],
  };
  for (const needed of needs) if (needed.error) throw unsentError(request, needed);

  write.edits = [...store.kinds.values()].flatMap((kind) => editOf(store, kind, write) ?? []);
  // A shallow route names a draft with the user's own id, but does not lie under it.
  for (const { kind, id, parents } of write.edits) {
    const create = kind.edits.get(id)?.find((edit) => edit.type === 'create' && mayShareParents(edit.parents, parents));
    if (create?.write.draft && create.write.order < write.order) needs.add(create.write.draft);
  }
  return write;
}

export function addDependent({ dependents }: Store, draft: Draft, write: QueuedWrite): void {
  dependents.set(draft, (dependents.get(draft) ?? new Set<QueuedWrite>()).add(write));
}

/** Makes a planned write pending. */
export function enterWrite(store: Store, write: QueuedWrite): void {
  store.writes.add(write);
  joinLanes(store, write);
  for (const draft of write.needs) addDependent(store, draft, write);
  for (const edit of write.edits) {
    addEdit(edit);
    markEntries(store, edit);
  }
  if (!write.draft) return;
  const create = write.edits.find((edit) => edit.type === 'create');
  store.drafts.clients.add(write.link.client);
  registerDraft(store, write.draft, create && recordPlace(create));
}

/** Takes a write out of the pending ones, whatever its outcome. */
export function leaveLedger(store: Store, write: QueuedWrite): void {
  store.writes.delete(write);
  leaveLanes(store, write);
  for (const draft of write.needs) store.dependents.get(draft)?.delete(write);
  for (const edit of write.edits) {
    removeFrom(edit.kind.edits, edit.id, edit);
    markEntries(store, edit);
  }
  wake(write);
}

/** Gives a pending write the real ids of the drafts that it names. */
export function takeRealIds(store: Store, write: QueuedWrite): void {
  const { drafts } = store;
  leaveLanes(store, write);
  write.request = requestWithRealIds(drafts, write.request);
  write.place = placeOf({ client: write.link.client, request: write.request });
  if (write.draft) write.draft.parents = withRealIds(drafts, write.draft.parents);
  for (const edit of write.edits) {
    removeFrom(edit.kind.edits, edit.id, edit);
    edit.id = withRealIds(drafts, edit.id);
    edit.parents = withRealIds(drafts, edit.parents);
    edit.known.parents = withRealIds(drafts, edit.known.parents);
    addEdit(edit);
  }
  joinLanes(store, write);
  for (const entry of write.touched) if (store.entries.has(entry.query)) store.dirty.add(entry);
}
