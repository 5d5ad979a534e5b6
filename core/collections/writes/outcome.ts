import { nextMoment } from '../../cache/writes/clock.js';
import { isPlainObject } from '../../values/plain-data.js';
import { mayShareParents } from '../declaring/pattern.js';
import type { Row } from '../declaring/rules.js';
import { setRealId, type Draft, type Id } from '../drafts/draft.js';
import { draftsIn, unsentError } from '../drafts/real-ids.js';
import { updateHeldPushes } from '../pushes.js';
import type { Edit, Entry, Fact, QueuedWrite, Step, Store } from '../state.js';
import { carryOver } from '../views/draft-lists.js';
import { track } from '../views/entries.js';
import { establish } from '../views/facts.js';
import { isEqual } from '../views/share.js';
import { confirmedRow, viewsFor } from '../views/search.js';
import { changedRecord, createdRecord, type Answer } from './answer.js';
import { endAttempt } from './attempt.js';
import { differences, overlay, pick } from './fields.js';
import { forgetNamedDraft, leaveLedger, takeRealIds } from './ledger.js';
import { recordPlace, removedPlaces } from './queue.js';
import { markGone, markPresent } from './removed.js';

// A write ends in one of two ways. Confirmed, its effect moves into the bases. Withdrawn, it only stops being shown.
// Entries are marked dirty, and the caller redraws.

/** What the server has made of a record: with our guess, and for an entry that has the guess already, without. */
interface Result extends Pick<Fact, 'id' | 'isDoubtful'> {
  step: Step;
  answerOnly: Step;
}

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
  draft.error = new Error(`${request.method} ${request.path.encoded || '/'} ${reason}.`, { cause });
  draft.settle();
  for (const dependent of takeDependents(store, draft))
    withdraw(store, dependent, unsentError(dependent.request, draft));
}

function resultOfCreate(store: Store, edit: Edit, answer: Answer): Result {
  const { kind, write } = edit;
  const { record, id } = createdRecord(edit, answer);
  const guess = edit.step?.(undefined);
  if (id === undefined) {
    failDraft(store, write, 'answered with neither the record nor a Location, so its id is unknown');
    // The draft stays until the list has been read again.
    return { id: edit.id, step: (row) => row ?? guess, answerOnly: (row) => row, isDoubtful: () => !!guess };
  }

  if (write.draft?.kind === kind.name) resolveDraft(store, write.draft, id);
  const fields = { ...record, ...edit.received, [kind.rules.id]: id };
  const created = guess ? overlay(guess, fields) : record;
  return {
    id: `${id}`,
    step: (row) => (row ? overlay(row, fields) : created),
    answerOnly: (row) => row && overlay(row, fields),
  };
}

function resultOfChange(edit: Edit, answer: Answer): Result {
  const { id, type, write } = edit;
  if (type === 'remove') return { id, step: () => undefined, answerOnly: () => undefined };

  const guess: Step = edit.step ?? ((row) => row);
  const record = changedRecord(edit, answer);
  const { data } = write.request;
  // What was pushed meanwhile may be newer than the answer, so it stays, unless this write has changed it.
  const pushed = pick(edit.received, (name) => !(type === 'merge' && isPlainObject(data) && name in data));
  const answerOnly: Step = (row) => (row && record ? overlay(row, { ...record, ...pushed }) : row);

  function step(row: Row | undefined): Row | undefined {
    const guessed = guess(row);
    // A field that neither the record nor the answer has was only an instruction, like `notify: true`.
    return answerOnly(guessed && record ? pick(guessed, (name) => name in row!) : guessed);
  }

  /** A `change` may be repeated only if the answer then overwrites all that it has touched. */
  const isDoubtful = (row: Row | undefined): boolean =>
    type === 'change' && !!row && differences(row, guess(row) ?? row).some((name) => !(record && name in record));
  return { id, step, answerOnly, isDoubtful };
}

/** Keeps track of whether a record exists, for the entries at and under its own path. */
function noteExistence(store: Store, edit: Edit, id: string, isRemoved: boolean): void {
  const place = recordPlace({ ...edit, id });
  if (!isRemoved && place) markPresent(store, place);
  if (isRemoved && edit.isCached) for (const removed of removedPlaces(edit)) markGone(store, removed);
  if (edit.type === 'create') return;
  for (const draft of store.drafts.byRealId.get(id) ?? []) {
    if (draft.kind === edit.kind.name && mayShareParents(draft.parents, edit.parents)) draft.isOutgrown = true;
  }
}

function confirmEdit(store: Store, edit: Edit, answer: Answer): void {
  const { kind, write, known, parents, doubted } = edit;
  const isCreate = edit.type === 'create';
  const { id, step, answerOnly, isDoubtful } = isCreate
    ? resultOfCreate(store, edit, answer)
    : resultOfChange(edit, answer);

  const before = known.row;
  const after = (known.row = step(before));
  const joining = after && { before, after, parents: known.parents };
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

  // A push that waited for this answer, and says something else, may be older or newer than it.
  const settled = Object.keys(doubted).length ? confirmedRow(viewsFor(kind, parents), id)?.row : undefined;
  const isContradicted = settled && !isEqual(settled, overlay(settled, doubted));
  if (isContradicted || (isCreate && isDoubtful?.(undefined))) for (const entry of entries) write.unsure.add(entry);
  edit.doubted = {};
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
  failDraft(store, write, 'did not create it', error);
  endAttempt(store, write);
}
