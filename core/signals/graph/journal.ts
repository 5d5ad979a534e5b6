// Remembers what values were before a batch, so that one that is changed and changed back runs nothing.

import type { Source } from './nodes.js';
import { state } from './state.js';

/** Node, old value and old version, for each node that a batch has changed. Emptied once the effects have run. */
const journal: unknown[] = [];

/** Whether two values of a node count as one. */
export const isSame = (source: Source, previous: unknown, next: unknown): boolean => {
  if (source._equals !== undefined) return source._equals(previous, next);
  // This is `Object.is`, but spares the call when the values plainly differ.
  return (previous === next || previous !== previous) && Object.is(previous, next);
};

/**
 * Stores a changed value. One that returns to what the journal holds takes its old version back, and so looks
 * untouched to everything that did not read it in between. With `record`, the value that it replaces is journaled.
 */
export const store = (source: Source, value: unknown, record: boolean): void => {
  let version = ++state.ticks;
  const entry = source._entry;
  if (entry && isSame(source, journal[entry], value)) {
    value = journal[entry];
    version = journal[entry + 1] as number;
  }
  // One entry a batch: the value from before its first change.
  if (record && entry <= state.journalStart) {
    journal[state.journalEnd++] = source;
    source._entry = state.journalEnd;
    journal[state.journalEnd++] = source._value;
    journal[state.journalEnd++] = source._version;
  }
  source._value = value;
  source._version = version;
};

/** Forgets the old values. */
export const clearJournal = (): void => {
  while (state.journalEnd) {
    state.journalEnd -= 3;
    (journal[state.journalEnd] as Source)._entry = 0;
    journal[state.journalEnd] = journal[state.journalEnd + 1] = undefined;
  }
};
