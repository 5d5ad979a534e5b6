import { isReading } from '../../cache/query-client.js';
import { changeBase, confirmedData } from '../../cache/writes/beneath.js';
import type { Entry, Fact, View } from '../state.js';
import { applyChanges } from './apply.js';
import { joins } from './membership.js';
import { rowIn, viewsFor } from './search.js';
import { idsIn } from './view.js';

export function withFact(view: View, data: unknown, fact: Fact, isOnePage?: boolean): unknown {
  return applyChanges(view, data, new Map([[fact.id, fact]]), isOnePage).data;
}

/**
 * Puts a fact into the base of each entry that it concerns, and marks those dirty. A read under way may have missed it,
 * and gets it when it lands. `factFor` may give an entry another form of the fact, or none.
 */
export function establish(fact: Fact, factFor: (entry: Entry) => Fact | undefined = () => fact): Entry[] {
  const concerned: Entry[] = [];
  for (const view of viewsFor(fact.kind, fact.parents)) {
    const { entry, store } = view;
    const { query, layers } = entry;
    if (layers.base === undefined && view.ownId === fact.id) store.dirty.add(entry);
    if (isReading(query)) {
      // `missed` is replayed on the data when it lands. `factsSinceFetch` decides on a reload, and on joining a page.
      entry.factsSinceFetch.push(fact);
      layers.missed.push((data, isOnePage) => withFact(view, data, fact, isOnePage));
    }

    const own = layers.base !== undefined && factFor(entry);
    // Under hand-written patches, the record may be in one of those alone.
    if (!own || !(layers.patches.length || rowIn(view, layers.base, fact.id) || joins(view, own))) continue;
    changeBase(query, layers, (data) => withFact(view, data, own), fact.order);
    store.dirty.add(entry);
    concerned.push(entry);
  }
  return concerned;
}

/** Adds the records that could not join an infinite list while its last page was on its way, and that page lacks. */
export function joinAfterPage(view: View): void {
  const { query, layers, factsSinceFetch } = view.entry;
  if (!factsSinceFetch.length) return;
  const held = idsIn(view, confirmedData(query, layers));
  for (const fact of factsSinceFetch) {
    if (fact.kind === view.kind && !held.has(fact.id)) layers.base = withFact(view, layers.base, fact);
  }
}
