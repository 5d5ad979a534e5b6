import { nextMoment } from '../cache/writes/clock.js';
import { fill, mayShareParents, type Place, type Slugs } from './declaring/pattern.js';
import type { Row } from './declaring/rules.js';
import { formerDrafts } from './drafts/draft.js';
import type { Edit, Kind, Known, Push, Step, Store } from './state.js';
import { establish } from './views/facts.js';
import { confirmedRow, listsFor, viewsFor } from './views/search.js';
import { differences, overlay, pick } from './writes/fields.js';
import { recordPlace } from './writes/record-place.js';
import { markGone, markPresent } from './writes/removed.js';

/** The fields of a push that a `change` under way might be in already. They wait for its answer. */
function fieldsToHold(edit: Edit, { id, record, parents }: Push): Row {
  if (edit.type !== 'change' || !edit.step) return {};
  const before = confirmedRow(viewsFor(edit.kind, parents), id)?.row;
  const changed = before && differences(before, edit.step(before) ?? before);
  return pick(record, (name) => name !== edit.kind.rules.id && (!changed || changed.includes(name)));
}

/** Whether a push is the late echo of our own create, after which we have written to the record again. */
function isOutdatedEcho({ drafts }: Store, kind: Kind, { type, id, parents }: Push): boolean {
  if (type !== 'created') return false;
  return formerDrafts(drafts, kind.name, id, parents).some((draft) => draft.isOutgrown && !draft.isRemovalPushed);
}

/** A push may leave out its record's parents, which the record's own entry then tells. */
function ownParents(kind: Kind, { id, parents }: Push): Slugs {
  return viewsFor(kind, parents).find(({ ownId }) => ownId === id)?.parents ?? parents;
}

/** The places at which a declared DELETE would remove a record by its id alone, as on a shallow route. */
function shallowPlaces({ rules }: Kind, id: string): Place[] {
  const removals = rules.changedBy.filter(({ pattern, change }) => pattern.method === 'DELETE' && !change);
  return removals.map(({ pattern }) => fill(pattern, [id])).filter((place) => place !== undefined);
}

/** Keeps track of whether a record exists, for the entries at and under its paths. */
function noteExistence(store: Store, kind: Kind, { type, id, parents }: Push, known: Known): void {
  const own = recordPlace({ kind, id, known });
  const places = [...(own ? [own] : []), ...shallowPlaces(kind, id)];
  for (const place of places) (type === 'removed' ? markGone : markPresent)(store, place);
  if (type !== 'removed') return;
  for (const draft of formerDrafts(store.drafts, kind.name, id, parents)) draft.isRemovalPushed = true;
}

export function applyPush(store: Store, kind: Kind, push: Push): void {
  if (isOutdatedEcho(store, kind, push)) return;
  const { type, id, parents } = push;
  const edit = kind.edits.get(id)?.find((each) => mayShareParents(each.parents, parents));

  // A row keeps its id as it has it, though a feed may give `5` as `'5'`.
  let fields = pick(push.record, (name) => name !== kind.rules.id);
  if (edit?.write.attempt && type !== 'removed') {
    const heldFields = fieldsToHold(edit, push);
    fields = pick(fields, (name) => !(name in heldFields));
    edit.heldFields = { ...edit.heldFields, ...heldFields };
    edit.received = { ...edit.received, ...fields };
  }

  if (edit?.write.attempt && type !== 'changed') edit.wasRemovedMeanwhile = type === 'removed';
  const step: Step = (row) => (row && type !== 'removed' ? overlay(row, fields) : undefined);
  const lists = listsFor(kind, parents);
  const known = edit?.known.row
    ? edit.known
    : (confirmedRow(lists, id) ?? { row: undefined, parents: ownParents(kind, push) });
  const after = step(known.row) ?? (type === 'created' ? push.record : undefined);
  const joining = after && { earlier: [type === 'created' ? undefined : known.row], after, parents: known.parents };
  if (edit) Object.assign(edit.known, { row: after, parents: known.parents });

  establish({ kind, id, parents, steps: [step], joining, order: 0, at: nextMoment() });
  // A pending edit may have moved the record into lists whose bases lack it.
  for (const { entry } of edit ? lists : []) {
    if (entry.isEdited) store.dirty.add(entry);
  }
  if (type !== 'changed') noteExistence(store, kind, push, known);
}

/** Applies a push, or holds it while it may be about a draft whose create has not answered. The caller redraws. */
export function receivePush(store: Store, kind: Kind, push: Push): void {
  const { type, id, parents } = push;
  const creates = [...kind.creating].filter((edit) => mayShareParents(edit.parents, parents));
  const mayBeOurs = creates.length > 0 && (type === 'created' || !confirmedRow(viewsFor(kind, parents), id));
  if (!mayBeOurs && !kind.heldPushes.some((held) => held.id === id)) return applyPush(store, kind, push);
  kind.heldPushes.push({ ...push, at: nextMoment(), waitsFor: mayBeOurs ? creates : [] });
}

/** Applies the held pushes whose creates have answered. Those about one record stay in order. */
export function releasePushes(store: Store, kind: Kind): void {
  for (const held of kind.heldPushes.splice(0)) {
    const isBehind = kind.heldPushes.some(({ id }) => id === held.id);
    if (isBehind || held.waitsFor.some((edit) => kind.creating.has(edit))) kind.heldPushes.push(held);
    else applyPush(store, kind, held);
  }
}

/** Puts a confirmed edit into the held pushes about its record, which would otherwise undo it when they are applied. */
export function updateHeldPushes({ kind, id, parents, type, step, write }: Edit): void {
  for (const held of kind.heldPushes) {
    const mayIncludeIt = type === 'change' && held.at > write.sentAt!;
    if (!step || mayIncludeIt || held.id !== id || !mayShareParents(held.parents, parents)) continue;
    const edited = step(held.record);
    if (edited) held.record = pick(edited, (name) => held.type === 'created' || name in held.record);
    else held.type = 'removed';
  }
}
