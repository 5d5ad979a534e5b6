import { ensureQuery, hasInfiniteType, optionsOf, setData } from '../../cache/tanstack-internals.js';
import { show } from '../../cache/writes/layers.js';
import { isPending, type Draft } from '../drafts/draft.js';
import { ancestry } from '../declaring/pattern.js';
import { withRealIds } from '../drafts/real-ids.js';
import type { Entry, Store, View } from '../state.js';
import { readKey } from './view.js';

// The lists under a draft are known to be empty, so they need no server.

/** Whether a view is a list whose parent has not been created yet. */
export function isUnderDraft({ store, entry, rows, parents }: View): boolean {
  if (!rows || !parents.length) return false;
  const { generated, named } = store.drafts;
  const drafts: (Draft | undefined)[] = parents.map((slug) => generated.get(slug!));
  if (named.size) drafts.push(...ancestry(entry.query.queryKey).map((place) => named.get(place)));
  return drafts.some((draft) => draft && isPending(draft));
}

/** Gives an entry its first data. It keeps the age of one that was never fetched, so a stored cache still wins. */
function seed(entry: Entry, base: unknown): void {
  setData(entry.query, base);
  // The user's own data would count as including the pending edits. This does not.
  entry.includesEditsBefore = 0;
}

/** Fills an entry that has no data with the empty list, if its parent is a draft. */
export function seedIfUnderDraft(store: Store, entry: Entry): void {
  const view = entry.layers.base === undefined && entry.views.find(isUnderDraft);
  if (!view) return;
  const { query } = entry;
  const { empty = [] } = view.kind.rules;
  const page = readKey(query.queryKey)!.request.parse ? { data: empty, status: 200, headers: {} } : empty;
  seed(entry, hasInfiniteType(query) ? { pages: [page], pageParams: [optionsOf(query).initialPageParam] } : page);
  store.dirty.add(entry);
}

/** Copies a list under a draft's id to its key under the real id, so that a hook which moves there finds it filled. */
export function carryOver(store: Store, { query, layers, views }: Entry): void {
  if (layers.base === undefined || !views.some((view) => view.rows && view.parents.length)) return;
  const successor = store.entries.get(ensureQuery(store.client, withRealIds(store.drafts, query.queryKey)));
  if (!successor || successor.layers.base !== undefined) return;
  seed(successor, layers.base);
  // A hook may move here as soon as the parent's list is redrawn, which is before this entry is.
  show(successor.query, successor.layers, layers.shown);
  store.dirty.add(successor);
}
