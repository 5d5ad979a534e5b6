import { nextMoment } from '../../cache/writes/clock.js';
import { labelOf } from '../../keys/link.js';
import type { Row } from '../declaring/rules.js';
import { formerDrafts, setRealId, type Draft, type Id } from '../drafts/draft.js';
import { draftsIn, unsentError } from '../drafts/real-ids.js';
import { updateHeldPushes } from '../pushes.js';
import type { Edit, Entry, Fact, QueuedWrite, Store } from '../state.js';
import { carryOver } from '../views/draft-lists.js';
import { track } from '../views/entries.js';
import { establish } from '../views/facts.js';
import { isEqual } from '../views/share.js';
import { confirmedRow, viewsFor } from '../views/search.js';
import { createdRecord, type Answer } from './answer.js';
import { endAttempt } from './attempt.js';
import { overlay } from './fields.js';
import { forgetNamedDraft, leaveLedger, takeRealIds } from './ledger.js';
import { recordPlace, removedPlaces } from './record-place.js';
import { markGone, markPresent } from './removed.js';
import { resultOfChange, resultOfCreate, resultWithoutId, type Result } from './result.js';

// A write ends in one of two ways. Confirmed, its effect moves into the bases. Withdrawn, it only stops being shown.
// Entries are marked dirty, and the caller redraws.

function takeDependents(store: Store, draft: Draft): QueuedWrite[] {
  const dependents = [...(store.dependents.get(draft) ?? [])];
  store.dependents.delete(draft);
  forgetNamedDraft(store, draft);
  return dependents;
}

export function resolveDraft(store: Store, draft: Draft, real: Id): void {
  const aliased = [...store.entries.values()].filter(({ query }) => draftsIn(store.drafts, query.queryKey).has(draft));
  setRealId(store.drafts, draft, real);
  for (const write of takeDependents(store, draft)) takeRealIds(store, write);
  for (const entry of aliased) {
    track(store, entry.query);
    carryOver(store, entry);
  }
}

function failDraft(store: Store, write: QueuedWrite, reason: string, cause?: unknown): void {
  const { draft, request } = write;
  if (!draft) return;
  draft.error = new Error(`${labelOf(request)} ${reason}.`, { cause });
  draft.settle();
  for (const dependent of takeDependents(store, draft)) {
    withdraw(store, dependent, unsentError(dependent.request, draft));
  }
}

/** Gives a create's draft its real id, or fails it if the answer tells none. */
function settleCreate(store: Store, edit: Edit, answer: Answer): Result {
  const { kind, write } = edit;
  const { record, id } = createdRecord(edit, answer);
  if (id === undefined) {
    failDraft(store, write, 'answered with neither the record nor a Location, so its id is unknown');
    return resultWithoutId(edit);
  }
  if (write.draft?.kind === kind.name) resolveDraft(store, write.draft, id);
  return resultOfCreate(edit, id, record);
}

/** Keeps track of whether a record exists, for the entries at and under its own path. */
function noteExistence(store: Store, edit: Edit, id: string, isRemoved: boolean): void {
  const place = recordPlace({ ...edit, id });
  if (!isRemoved && place && !edit.wasRemovedMeanwhile) markPresent(store, place);
  if (isRemoved && edit.isCached) {
    for (const removed of removedPlaces(edit)) markGone(store, removed);
  }
  if (edit.type === 'create') return;
  for (const draft of formerDrafts(store.drafts, edit.kind.name, id, edit.parents)) draft.isOutgrown = true;
}

/** Whether pushes that gave way to an answer say something else. They may be older or newer than it. */
function isContradicted({ kind, parents }: Edit, id: string, pushed: Row): boolean {
  const settled = Object.keys(pushed).length ? confirmedRow(viewsFor(kind, parents), id)?.row : undefined;
  return !!settled && !isEqual(settled, overlay(settled, pushed));
}

function confirmEdit(store: Store, edit: Edit, answer: Answer): void {
  const { kind, write, known, parents } = edit;
  const result = edit.type === 'create' ? settleCreate(store, edit, answer) : resultOfChange(edit, answer);
  const { id, step, answerOnly, isDoubtful } = result;

  const before = known.row;
  const after = step(before);
  known.row = after;
  const joining = after && { earlier: [before], after, parents: known.parents };
  const { order, sentAt } = write;
  const fact: Fact = { kind, id, parents, order, sentAt, at: nextMoment(), steps: [step], joining, isDoubtful };

  const entries = establish(fact, (entry: Entry) => {
    if (write.patchedByHand.includes(entry.query)) return undefined;
    return entry.includesEditsBefore > order ? { ...fact, steps: [answerOnly] } : fact;
  });
  if (write.isKept) store.keeper?.recent.push(fact);
  for (const entry of entries) write.touched.add(entry);
  noteExistence(store, edit, id, edit.removes && !after);
  updateHeldPushes(edit);

  if (result.needsRefetch || isContradicted(edit, id, { ...result.overruled, ...edit.heldFields })) {
    for (const entry of entries) write.needsRefetch.add(entry);
  }
  // The answer has settled these, so `endAttempt` must not apply them.
  edit.heldFields = {};
}

export function confirm(store: Store, write: QueuedWrite, answer: Answer): void {
  if (write.outcome) return;
  write.outcome = 'confirmed';
  leaveLedger(store, write);
  for (const edit of write.edits) confirmEdit(store, edit, answer);
  endAttempt(store, write);
}

/** Takes a write back, with those that need its draft. `error` is what each further attempt fails with. */
export function withdraw(store: Store, write: QueuedWrite, error: unknown): void {
  if (write.outcome) return;
  Object.assign(write, { outcome: 'withdrawn', error });
  leaveLedger(store, write);
  const wasDropped = (error as Error | undefined)?.name === 'AbortError';
  failDraft(store, write, wasDropped ? 'was dropped' : 'did not create it', error);
  endAttempt(store, write);
}
