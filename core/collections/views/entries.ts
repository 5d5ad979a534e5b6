import { asFetched, fetchedPages, holdsPages } from '../../cache/pages.js';
import type { Query, QueryEvent } from '../../cache/query-client.js';
import { entryEventOf, hidePromiseBehindData, swapData, wrapFetches } from '../../cache/tanstack-internals.js';
import { nextMoment } from '../../cache/writes/clock.js';
import { layersFor, releaseIfIdle } from '../../cache/writes/landing.js';
import { show, type Derived } from '../../cache/writes/layers.js';
import { refetch } from '../../cache/writes/refetch.js';
import { mayShareParents } from '../declaring/pattern.js';
import { withRealIds } from '../drafts/real-ids.js';
import type { Entry, Store, View } from '../state.js';
import { followRemoved } from '../writes/removed.js';
import { applyChanges, withoutRepeats } from './apply.js';
import { seedIfUnderDraft } from './draft-lists.js';
import { joinAfterPage, withFact } from './facts.js';
import { pendingChanges } from './pending.js';
import { guardRead } from './reads.js';
import { share } from './share.js';
import { rowIn } from './search.js';
import { pagesOf, readKey, viewOf } from './view.js';

// Follows each entry that may hold a collection's records, from when it enters the cache until it leaves.

/** The entry that shows a piece of data. By this an outbox stores the confirmed data in its place. */
export const entryShowing = /* @__PURE__ */ new WeakMap<object, Entry>();

function applyPending(entry: Entry, data: unknown, after: number, before: number): unknown {
  // `compose` starts from 0, and calls again after each hand-written patch.
  if (!after) entry.isEdited = false;
  for (const view of entry.views) {
    if (!view.kind.edits.size) continue;
    const applied = applyChanges(view, data, pendingChanges(view, Math.max(after, entry.includesEditsBefore), before));
    data = applied.data;
    if (applied.isConcerned) entry.isEdited = entry.hasGuessed = true;
  }
  return data;
}

function showData(store: Store, entry: Entry, data: unknown): void {
  const { query, layers } = entry;
  const shared = share(layers.shown, data, entry.views[0]?.kind.rules.id ?? '');
  if (holdsPages(query, shared)) {
    // A page that is shared with an earlier state would still remember that state's fetched page.
    const originals = pagesOf(entry, data).map(asFetched);
    shared.pages.forEach((page, index) => page instanceof Object && fetchedPages.set(page, originals[index]));
  }
  if (data === layers.base) layers.base = shared;
  else if (shared instanceof Object) entryShowing.set(shared, entry);
  layers.shown = shared;
  // Beside an outbox, a persister stores the base, and must hear of a new one even if the same is shown.
  if (shared !== query.state.data || store.keeper) swapData(query, shared);
}

/** Notes the rows that pending edits need in order to move their records to other lists. */
function learnRows(view: View, base: unknown): void {
  for (const [id, edits] of view.kind.edits) {
    if (edits[0]!.type === 'create') continue;
    for (const { type, known, parents } of edits) {
      if (known.row || type === 'create' || !mayShareParents(parents, view.parents)) continue;
      const row = rowIn(view, base, id);
      if (row) Object.assign(known, { row, parents: view.parents });
    }
  }
}

/** Adds to a restored entry the writes that an outbox has sent since it was stored. */
function catchUp(store: Store, entry: Entry): void {
  const { query, layers } = entry;
  const missed = store.keeper?.recent.filter((fact) => fact.at > query.state.dataUpdatedAt) ?? [];
  for (const fact of missed) {
    const view = entry.views.find((each) => each.kind === fact.kind && mayShareParents(each.parents, fact.parents));
    if (view && fact.sentAt! > query.state.dataUpdatedAt) layers.base = withFact(view, layers.base, fact);
  }
  if (missed.length) queueMicrotask(() => void refetch(store.cache, query));
}

function onBase(store: Store, entry: Entry, source: Parameters<Derived['onBase']>[0]): void {
  const { query, layers } = entry;
  if (source === 'set') {
    entry.includesEditsBefore = store.writes.size ? nextMoment() : 0;
    return;
  }
  if (source !== 'page') Object.assign(entry, { includesEditsBefore: 0, hasGuessed: false });
  if (source === 'hydrated') catchUp(store, entry);
  for (const view of entry.views.filter((each) => each.rows)) {
    if (holdsPages(query, layers.base)) layers.base = withoutRepeats(view, layers.base);
    if (source === 'page') joinAfterPage(view);
    learnRows(view, layers.base);
  }
}

function createEntry(store: Store, query: Query): Entry {
  const layers = layersFor(store.cache, query);
  const entry: Entry = { query, layers, views: [], factsSinceFetch: [], includesEditsBefore: 0 };
  layers.derived = {
    apply: (data, after, before) => applyPending(entry, data, after, before),
    show: (data) => showData(store, entry, data),
    onBase: (source) => onBase(store, entry, source),
  };
  wrapFetches(query, (read) => guardRead(store, entry, read));
  // Neither a write, nor its rollback, nor a push may wait for a refetch.
  hidePromiseBehindData(query, () => entry.hasGuessed || layers.missed.length > 0);
  store.entries.set(query, entry);
  return entry;
}

function setViews(entry: Entry, views: Omit<View, 'entry'>[]): void {
  for (const view of entry.views) view.kind.views.delete(view);
  // Not by a spread, after which V8 gives each view a shape of its own and a push takes three times as long.
  entry.views = views.map((view) => Object.assign(view, { entry }));
  for (const view of entry.views) view.kind.views.add(view);
}

/** Works out which collections see an entry, anew if it is followed already. The caller redraws. */
export function track(store: Store, query: Query): Entry | undefined {
  const key = readKey(withRealIds(store.drafts, query.queryKey));
  const views = key
    ? [...store.kinds.values()].flatMap((kind) => viewOf(store, kind, key.place, key.request) ?? [])
    : [];
  const known = store.entries.get(query);
  const entry = known ?? (views.length ? createEntry(store, query) : undefined);
  if (!entry) return undefined;

  setViews(entry, views);
  if (!known && entry.layers.base !== undefined) onBase(store, entry, 'hydrated');
  if (store.writes.size || entry.layers.base !== query.state.data) store.dirty.add(entry);
  seedIfUnderDraft(store, entry);
  return entry;
}

function untrack(store: Store, entry: Entry): void {
  setViews(entry, []);
  store.entries.delete(entry.query);
  store.dirty.delete(entry);
  delete entry.layers.derived;
  releaseIfIdle(store.cache, entry.query);
}

export function onQueryEvent(store: Store, event: QueryEvent): void {
  const { type, query } = event;
  const entry = type === 'added' ? track(store, query) : store.entries.get(query);
  const { kind } = entryEventOf(event);

  followRemoved(store, query, kind);
  if (type === 'removed') store.postponed.delete(query);
  if (!entry) return;

  if (type === 'removed') return untrack(store, entry);
  if (kind === 'fetch') entry.factsSinceFetch = [];
  // Only a hook knows whether an infinite entry has further pages, and so whether a record joins it.
  const mayJoinNow = type === 'observerAdded' && store.writes.size && holdsPages(query, entry.layers.base);
  if (mayJoinNow || (type === 'added' && store.dirty.delete(entry))) show(query, entry.layers);
}
