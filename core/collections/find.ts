import { mayShareParents, type Slugs } from './declaring/pattern.js';
import type { Row } from './declaring/rules.js';
import type { Kind } from './state.js';
import { runSteps } from './views/apply.js';
import { rowIn, viewsFor } from './views/search.js';

/** A record as the cache shows it. Its own entry comes first, as that usually has the most fields. */
export function findRecord(kind: Kind, id: string, parents: Slugs): Row | undefined {
  const edits = kind.edits.get(id)?.filter((edit) => edit.step && mayShareParents(edit.parents, parents)) ?? [];
  if (edits.findLast((edit) => edit.removes || edit.type === 'create')?.removes) return undefined;

  const views = viewsFor(kind, parents);
  for (const view of views.filter(({ ownId }) => ownId === id).concat(views)) {
    const row = rowIn(view, view.entry.layers.shown, id);
    if (row && !view.store.underRemoved.has(view.entry.query)) return row;
  }
  // A draft, or an edited record, may belong in none of the lists that are cached.
  return runSteps(
    edits.map((edit) => edit.step!),
    edits[0]?.known.row,
  ).after;
}
