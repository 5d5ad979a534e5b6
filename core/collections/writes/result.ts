import { isPlainObject } from '../../values/plain-data.js';
import type { Row } from '../declaring/rules.js';
import type { Id } from '../drafts/draft.js';
import type { Edit, Fact, Step } from '../state.js';
import { confirmedRow, viewsFor } from '../views/search.js';
import { changedRecord, type Answer } from './answer.js';
import { differences, overlay, pick } from './fields.js';

// Weighs a write's guess, its answer and what was pushed meanwhile.

/** What the server has made of a record: with our guess, and for an entry that has the guess already, without. */
export interface Result extends Pick<Fact, 'id' | 'isDoubtful'> {
  step: Step;
  answerOnly: Step;
  /** The pushed fields that the answer has replaced, though they may be newer. */
  overruled?: Row;
  /** Whether only another fetch can tell what has become of the record. */
  needsRefetch?: boolean;
}

/** For a create whose answer tells no id. The draft stays until the list has been read again. */
export function resultWithoutId(edit: Edit): Result {
  const guess = edit.step?.(undefined);
  return {
    id: edit.id,
    step: (row) => row ?? guess,
    answerOnly: (row) => row,
    isDoubtful: () => !!guess,
    needsRefetch: !!guess,
  };
}

export function resultOfCreate(edit: Edit, id: Id, record: Row | undefined): Result {
  const guess = edit.step?.(undefined);
  const fields = { ...record, ...edit.received, [edit.kind.rules.id]: id };
  const created = guess ? overlay(guess, fields) : record;
  return {
    id: `${id}`,
    step: (row) => (row ? overlay(row, fields) : created),
    answerOnly: (row) => row && overlay(row, fields),
  };
}

/**
 * What was pushed meanwhile may be newer than the answer, so it stays, unless this write has changed it. Where we can't
 * tell what the write changes, as for a JSON Patch, the answer wins.
 */
function weighPushes({ type, step, write, received }: Edit): { pushed: Row; overruled: Row } {
  const { data } = write.request;
  // What a shown `change` touches was held back, and is not among these.
  if (type === 'change' && step) return { pushed: received, overruled: {} };
  if (type === 'merge' && isPlainObject(data))
    return { pushed: pick(received, (name) => !(name in data)), overruled: {} };
  return { pushed: {}, overruled: received };
}

/** `removes` was judged under the guesses of earlier writes, which may have failed since. */
function isUnshownRemoval({ kind, id, parents, removes, unshown }: Edit): boolean {
  return removes && !!unshown && !unshown(confirmedRow(viewsFor(kind, parents), id)?.row);
}

export function resultOfChange(edit: Edit, answer: Answer): Result {
  const { id, type } = edit;
  if (type === 'remove' || isUnshownRemoval(edit)) return { id, step: () => undefined, answerOnly: () => undefined };

  const guess: Step = edit.step ?? ((row) => row);
  const record = changedRecord(edit, answer);
  const { pushed, overruled } = weighPushes(edit);
  const answerOnly: Step = (row) => (row && record ? overlay(row, { ...record, ...pushed }) : row);

  function step(row: Row | undefined): Row | undefined {
    const guessed = guess(row);
    // A field that neither the record nor the answer has was only an instruction, like `notify: true`.
    return answerOnly(guessed && record ? pick(guessed, (name) => name in row!) : guessed);
  }

  /** A `change` may be repeated only if the answer then overwrites all that it has touched. */
  const isDoubtful = (row: Row | undefined): boolean =>
    type === 'change' && !!row && differences(row, guess(row) ?? row).some((name) => !(record && name in record));
  return { id, step, answerOnly, isDoubtful, overruled };
}
