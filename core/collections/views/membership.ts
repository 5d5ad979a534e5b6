import { holdsPages } from '../../cache/pages.js';
import { optionsOf } from '../../cache/tanstack-internals.js';
import { unlessThrown } from '../../values/unless-thrown.js';
import { textOf, type Slugs } from '../declaring/pattern.js';
import type { Position, Row } from '../declaring/rules.js';
import type { Change, View } from '../state.js';

// Which lists a record belongs in, and where it joins them.

/** Whether a record belongs in a list. Without `matches`, only a list with no query is known to hold all records. */
export function belongs(view: View, row: Row): boolean {
  const { matches } = view.kind.rules;
  return matches ? !!unlessThrown(() => matches(row, view.search)) : view.isUnfiltered;
}

/** Whether a view is a list under exactly these parents. A record whose parent is not known joins none. */
function isListOf(view: View, parents: Slugs): boolean {
  return !!view.rows && view.parents.every((slug, index) => slug === parents[index]);
}

export function leaves(view: View, before: Row, after: Row): boolean {
  return view.isList && belongs(view, before) && !belongs(view, after);
}

/** Whether a change brings its record into a list that lacks it. One that has always belonged is on another page. */
export function joins(view: View, { joining }: Change): boolean {
  if (!joining || !isListOf(view, joining.parents)) return false;
  return belongs(view, joining.after) && joining.earlier.some((row) => !row || !belongs(view, row));
}

/** Whether an infinite entry may have a further page at that end. Before a hook has used it, nobody can tell. */
function hasFurtherPage({ entry }: View, data: unknown, position: Position): boolean {
  if (!holdsPages(entry.query, data)) return false;
  const { getNextPageParam, getPreviousPageParam, initialPageParam } = optionsOf(entry.query);
  const { pages, pageParams } = data;
  if (!getNextPageParam || !pages.length) return true;
  if (position === 'last') return getNextPageParam(pages.at(-1), pages, pageParams.at(-1), pageParams) != null;
  if (getPreviousPageParam) return getPreviousPageParam(pages[0], pages, pageParams[0], pageParams) != null;
  // `maxPages` may have dropped the first page. A stored cache has `null` for `undefined`.
  return textOf(pageParams[0] ?? null) !== textOf(initialPageParam ?? null);
}

/** The end at which records join an entry, if there is one. */
export function openEnd(view: View, data: unknown): Position | undefined {
  return unlessThrown(() => {
    const { position } = view.kind.rules;
    const end = typeof position === 'function' ? position(view.search) : position;
    return (end === 'first' || end === 'last') && !hasFurtherPage(view, data, end) ? end : undefined;
  });
}
