import { mayShareParents, type Slugs } from '../declaring/pattern.js';
import type { Change, Edit, View } from '../state.js';
import { runSteps } from './apply.js';
import { joins } from './membership.js';

/**
 * The net effect on a view of those edits of one record that began between two moments. A row that leaves a list and
 * comes back so keeps its place.
 */
function pendingChange(view: View, edits: Edit[], after: number, before: number): Change | undefined {
  const shown = edits.filter((edit) => edit.step && mayShareParents(edit.parents, view.parents));
  const stepsOf = (some: Edit[]): Change['steps'] => some.map((edit) => edit.step!);
  const earlier = shown.filter(({ write }) => write.order < after);
  const due = shown.filter(({ write }) => write.order > after && write.order < before);
  if (!due[0]) return undefined;

  const { id, parents, known, write } = due[0];
  const steps = stepsOf(due);
  const change: Change = { id, order: write.order, parents, steps };
  if (!view.rows) return change;

  // Each state on the way counts, since a list may have been read after the server applied the first of the edits.
  const states = [runSteps(stepsOf(earlier), known.row).after];
  for (const step of steps) states.push(step(states.at(-1)));
  const last = states.pop();
  change.joining = last && { earlier: states, after: last, parents: known.parents };
  return change;
}

export function pendingChanges(view: View, after: number, before: number): Map<string, Change> {
  const changes = new Map<string, Change>();
  for (const [id, edits] of view.kind.edits) {
    const change = pendingChange(view, edits, after, before);
    if (change) changes.set(id, change);
  }
  return changes;
}

/** Tells of one view after another whether a record's edits bring it into that list. */
export function joinTest(edits: Edit[]): (view: View) => boolean {
  // The net effect is the same for all lists under the same parents, of which there may be thousands.
  let parents: Slugs | undefined;
  let change: Change | undefined;
  return (view) => {
    if (!view.rows) return false;
    if (!parents?.every((slug, index) => slug === view.parents[index])) {
      parents = view.parents;
      change = pendingChange(view, edits, 0, Infinity);
    }
    return !!change && joins(view, change);
  };
}
