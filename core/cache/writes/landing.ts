import { addedPage, joinPages, type Pages } from '../pages.js';
import { isReading, type Query, type QueryCache, type QueryEvent } from '../query-client.js';
import { directionOfFetch, entryEventOf, optionsOf } from '../tanstack-internals.js';
import { hasForeignData, layersOf, show, type Layers } from './layers.js';

// While an entry has layers, fetches, hydration and the user still write to it. One subscription to the cache hears of
// each, takes the new data as the base where it may, and shows the patches over it again.

/** It ends with the cache's last layered entry. */
const subscriptions = /* @__PURE__ */ new WeakMap<QueryCache, { entries: number; end: () => void }>();

/** An entry's layers, which are made if it has none. */
export function layersFor(cache: QueryCache, query: Query): Layers {
  let layers = layersOf.get(query);
  if (!layers) {
    const { data } = query.state;
    layers = { base: data, patches: [], missed: [], shown: data, revertsTo: data, echoes: 0 };
    layersOf.set(query, layers);
    const subscription = subscriptions.get(cache) ?? {
      entries: 0,
      end: cache.subscribe((event) => onEvent(cache, event)),
    };
    subscription.entries++;
    subscriptions.set(cache, subscription);
  }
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
  // The data may or may not include a hand-written patch, so under one it is set aside.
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

function onEvent(cache: QueryCache, event: QueryEvent): void {
  const { query } = event;
  const layers = layersOf.get(query);
  // Observers' events say nothing about data, and come before the event that does.
  if (!layers || event.type.startsWith('observer')) return;
  const { kind, data = query.state.data } = entryEventOf(event);

  if (kind === 'gone') {
    Object.assign(layers, { base: data, shown: data, patches: [], pending: undefined, missed: [] });
  } else if (kind === 'set') {
    layers.revertsTo = data;
    if (layers.echoes) return void layers.echoes--;
    // The user's own `setQueryData` wins.
    Object.assign(layers, { base: data, shown: data, patches: [] });
    layers.derived?.onBase('set');
  } else if (kind === 'fetch') {
    Object.assign(layers, { revertsTo: data, missed: [] });
    for (const patch of layers.patches) if (!layers.pending?.has(patch.order)) patch.includedIn ??= new Set();
  } else if (kind === 'fetched') {
    landFetch(query, layers, data);
  } else if (hasForeignData(query)) {
    if (data === layers.revertsTo) show(query, layers);
    else land(query, layers, data, 'hydrated');
  }

  if (!isReading(query)) layers.missed = [];
  releaseIfIdle(cache, query);
}
