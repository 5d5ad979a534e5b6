import { addedPage, joinPages, type Pages } from '../pages.js';
import { isReading, type Query, type QueryCache, type QueryEvent } from '../query-client.js';
import { directionOfFetch, entryEventOf, optionsOf } from '../tanstack-internals.js';
import { hasForeignData, layersOf, show, type Layers } from './layers.js';

// While an entry has layers, fetches, hydration and the user still write to it. One subscription to the cache hears of
// each, takes the new data as the base where it may, and shows the patches over it again.

/** It ends with the cache's last layered entry. */
const subscriptions = /* @__PURE__ */ new WeakMap<QueryCache, { entries: number; end: () => void }>();

function subscribeFor(cache: QueryCache): void {
  const subscription = subscriptions.get(cache);
  if (subscription) subscription.entries++;
  else subscriptions.set(cache, { entries: 1, end: cache.subscribe((event) => onEvent(cache, event)) });
}

/** An entry's layers, which are made if it has none. */
export function layersFor(cache: QueryCache, query: Query): Layers {
  const existing = layersOf.get(query);
  if (existing) return existing;
  const { data } = query.state;
  const layers: Layers = { base: data, patches: [], missed: [], shown: data, revertsTo: data, echoes: 0 };
  layersOf.set(query, layers);
  subscribeFor(cache);
  return layers;
}

/** Drops an entry's layers, unless something still needs them. */
export function releaseIfIdle(cache: QueryCache, query: Query): void {
  const layers = layersOf.get(query);
  if (!layers || layers.pending || layers.derived || layers.missed.length) return;
  layersOf.delete(query);
  const subscription = subscriptions.get(cache)!;
  if (--subscription.entries) return;
  subscription.end();
  subscriptions.delete(cache);
}

function withMissed({ missed }: Layers, data: unknown, isOnePage?: boolean): unknown {
  return missed.reduce((current, change) => change(current, isOnePage), data);
}

function land(query: Query, layers: Layers, data: unknown, source: 'fetched' | 'hydrated'): void {
  // The data may or may not include a hand-written patch, so under one it is discarded.
  if (!layers.pending) {
    layers.base = withMissed(layers, data);
    layers.derived?.onBase(source);
  }
  show(query, layers);
}

function landFetch(query: Query, layers: Layers, data: unknown): void {
  const direction = directionOfFetch(query);
  if (!direction || layers.base === undefined) return land(query, layers, data, 'fetched');

  // All but the added page are what was shown when the fetch began. With no page left to fetch, none is added.
  if ((data as Pages).pageParams !== (layers.shown as Pages).pageParams) {
    const added = withMissed(layers, addedPage(data as Pages, direction), true) as Pages;
    layers.base = joinPages(layers.base as Pages, added, direction, optionsOf(query).maxPages);
    for (const patch of layers.patches) patch.includedIn?.add(added.pageParams[0]);
    layers.derived?.onBase('page');
  }
  show(query, layers);
}

/** Makes `data` the base, with no hand-written patch over it. */
function startAfresh(layers: Layers, data: unknown): void {
  layers.base = data;
  layers.shown = data;
  layers.patches = [];
}

function onFetchStart(layers: Layers, data: unknown): void {
  layers.revertsTo = data;
  layers.missed = [];
  // What this fetch brings includes the writes that have succeeded.
  for (const patch of layers.patches) {
    if (!layers.pending?.has(patch.order)) patch.includedIn ??= new Set();
  }
}

function onEvent(cache: QueryCache, event: QueryEvent): void {
  const { query } = event;
  const layers = layersOf.get(query);
  // Observers' events say nothing about data, and come before the event that does.
  if (!layers || event.type.startsWith('observer')) return;
  const { kind, data = query.state.data } = entryEventOf(event);

  if (kind === 'gone') {
    startAfresh(layers, data);
    layers.pending = undefined;
    layers.missed = [];
  } else if (kind === 'set') {
    layers.revertsTo = data;
    if (layers.echoes) {
      layers.echoes--;
      return;
    }
    // The user's own `setQueryData` wins.
    startAfresh(layers, data);
    layers.derived?.onBase('set');
  } else if (kind === 'fetch') {
    onFetchStart(layers, data);
  } else if (kind === 'fetched') {
    landFetch(query, layers, data);
  } else if (hasForeignData(query)) {
    if (data === layers.revertsTo) show(query, layers);
    else land(query, layers, data, 'hydrated');
  }

  if (!isReading(query)) layers.missed = [];
  releaseIfIdle(cache, query);
}
