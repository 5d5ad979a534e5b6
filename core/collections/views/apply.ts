import { asFetched, fetchedPages, holdsPages } from '../../cache/pages.js';
import { mapMembers } from '../../values/members.js';
import type { Row } from '../declaring/rules.js';
import type { Change, Step, View } from '../state.js';
import { joins, leaves, openEnd } from './membership.js';
import { idOf, itemsIn, pagesOf } from './view.js';

// Applies changes to an entry's data in one pass. All that they don't touch keeps its reference.

/** What becomes of an object in a body. A removed one leaves its array; anywhere else it stays, as `value`. */
interface Replacement {
  value: unknown;
  isRemoved?: boolean;
}

const DROPPED = {};

/** Replaces objects by identity, at any depth. The search ends once `count` of them are found. */
function replaceWithin(body: unknown, replacements: Map<unknown, Replacement>, count: number): unknown {
  function visit(value: unknown): unknown {
    if (!count) return value;
    let next = mapMembers(value, (member) => {
      const replacement = replacements.get(member);
      if (!replacement) return member;
      count--;
      return replacement.isRemoved && Array.isArray(value) ? DROPPED : replacement.value;
    });
    if (next !== value && Array.isArray(next)) next = next.filter((item) => item !== DROPPED);
    return count ? mapMembers(next, visit) : next;
  }
  return (visit({ body }) as { body: unknown }).body;
}

/** Runs steps on a record. `last` is the latest state in which it existed. */
export function runSteps(steps: Step[], row: Row | undefined): { after: Row | undefined; last: Row | undefined } {
  let after = row;
  let last = row;
  for (const step of steps) {
    after = step(after);
    last = after ?? last;
  }
  return { after, last };
}

/** Replaces a page's records by what `decide` gives for each. */
function editPage(view: View, page: unknown, decide: (row: Row) => Replacement | undefined): unknown {
  const replacements = new Map<unknown, Replacement>();
  let count = 0;
  for (const item of itemsIn(view, page)) {
    const replacement = replacements.get(item) ?? decide(item as Row);
    if (!replacement) continue;
    replacements.set(item, replacement);
    count++;
  }
  return replaceWithin(page, replacements, count);
}

function addRows(view: View, page: unknown, added: Row[], isFirst: boolean): unknown {
  const rows = view.rows!(page);
  if (!Array.isArray(rows)) return page;
  const value: unknown[] = isFirst ? [...added.reverse(), ...rows] : [...rows, ...added];
  return replaceWithin(page, new Map([[rows, { value }]]), 1);
}

/** An entry's data with other pages. Each new page remembers the one that the server sent. */
function withPages(view: View, data: unknown, pages: unknown[]): unknown {
  if (!holdsPages(view.entry.query, data)) return pages[0];
  if (pages.every((page, index) => page === data.pages[index])) return data;
  pages.forEach((page, index) => {
    if (page !== data.pages[index]) fetchedPages.set(page as object, asFetched(data.pages[index]));
  });
  return { ...data, pages };
}

/**
 * Applies changes, given by their records' ids, and says whether any of them concerned the data. No record joins
 * `isOnePage`: one more page of an infinite entry.
 */
export function applyChanges(
  view: View,
  data: unknown,
  changes: Map<string | undefined, Change>,
  isOnePage?: boolean,
): { data: unknown; isConcerned: boolean } {
  const held = new Set<Change>();
  const pages = pagesOf(view.entry, data).map((page) =>
    editPage(view, page, (row) => {
      const change = changes.get(idOf(view, row));
      if (!change) return undefined;
      held.add(change);
      const { after, last } = runSteps(change.steps, row);
      return after === row ? undefined : { value: last, isRemoved: !after || leaves(view, row, after) };
    }),
  );

  const joiners = isOnePage ? [] : [...changes.values()].filter((change) => !held.has(change) && joins(view, change));
  const end = joiners.length ? openEnd(view, data) : undefined;
  if (end) {
    const index = end === 'first' ? 0 : pages.length - 1;
    const rows = joiners.sort((a, b) => a.order - b.order).map((change) => change.joining!.after);
    pages[index] = addRows(view, pages[index], rows, end === 'first');
  }
  return { data: withPages(view, data, pages), isConcerned: held.size + joiners.length > 0 };
}

/** Drops from an infinite list each row that an earlier page has, as when a create has shifted the server's pages. */
export function withoutRepeats(view: View, data: unknown): unknown {
  const earlier = new Set<string | undefined>();
  const pages = pagesOf(view.entry, data).map((page) => {
    const next = editPage(view, page, (row) =>
      earlier.has(idOf(view, row)) ? { value: row, isRemoved: true } : undefined,
    );
    for (const item of itemsIn(view, page)) earlier.add(idOf(view, item));
    earlier.delete(undefined);
    return next;
  });
  return withPages(view, data, pages);
}
