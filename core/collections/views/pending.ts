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
  const rowBefore = view.rows && runSteps(stepsOf(earlier), known.row).after;
  const rowAfter = view.rows && runSteps(steps, rowBefore).after;
  const joining = rowAfter && { before: rowBefore, after: rowAfter, parents: known.parents };
  return { id, order: write.order, parents, steps, joining };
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
