import { confirmedData } from '../../cache/writes/beneath.js';
import { isPlainObject } from '../../values/plain-data.js';
import { mayShareParents, type Slugs } from '../declaring/pattern.js';
import type { Row } from '../declaring/rules.js';
import type { Id } from '../drafts/draft.js';
import type { Kind, View } from '../state.js';
import { idOf, idsIn, itemsIn, pagesOf } from './view.js';

// Finds a record among the cached rows. Every write and push asks this of every entry, and most entries lack it.

/** Listing an entry's ids costs about as much as this many scans, so a base that keeps changing is never listed. */
const SCANS_BEFORE_LISTING = 8;

/** The ids in a view's base, once that has been searched often enough for them to be worth keeping. */
function listedIds(view: View): Set<string | undefined> | undefined {
  const { base } = view.entry.layers;
  if (!view.searched || view.searched.base !== base) view.searched = { base, scans: 0, ids: undefined };
  const { searched } = view;
  if (++searched.scans > SCANS_BEFORE_LISTING) searched.ids ??= idsIn(view, base);
  return searched.ids;
}

/** Goes through the rows. `formerIds` are those that the record had as a draft. */
function scan(view: View, data: unknown, id: string, formerIds: Id[] | undefined): Row | undefined {
  const idField = view.kind.rules.id;
  // Comparing with each form that the id may have spares turning every row's id into text.
  const asNumber = Number(id);
  for (const page of pagesOf(view.entry, data)) {
    for (const item of itemsIn(view, page)) {
      const value = (item as Row | null | undefined)?.[idField];
      const isCandidate =
        value === id || value === asNumber || typeof value === 'bigint' || formerIds?.includes(value as Id);
      if (isCandidate && isPlainObject(item) && idOf(view, item) === id) return item;
    }
  }
  return undefined;
}

/** A record's row in an entry's data. */
export function rowIn(view: View, data: unknown, id: string): Row | undefined {
  const formerIds = view.store.drafts.byRealId.get(id)?.map((draft) => draft.id);
  const ids = data === view.entry.layers.base ? listedIds(view) : undefined;
  const isAbsent = ids && !ids.has(id) && !formerIds?.some((former) => ids.has(`${former}`));
  return isAbsent ? undefined : scan(view, data, id, formerIds);
}

/** The views in which a record under these parents may stand. */
export function viewsFor(kind: Kind, parents: Slugs): View[] {
  const views = [...kind.views];
  return parents.length ? views.filter((view) => mayShareParents(view.parents, parents)) : views;
}

/** Those of them that are entries of the list itself. */
export function listsFor(kind: Kind, parents: Slugs): View[] {
  return viewsFor(kind, parents).filter((view) => view.rows);
}

/** The first row of a record that the server is known to hold, among some views. */
export function confirmedRow(views: View[], id: string): { row: Row; parents: Slugs } | undefined {
  for (const view of views) {
    const row = rowIn(view, confirmedData(view.entry.query, view.entry.layers), id);
    if (row) return { row, parents: view.parents };
  }
  return undefined;
}
