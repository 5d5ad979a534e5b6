import { holdsPages, type Pages } from '../pages.js';
import type { Query } from '../query-client.js';
import { setData } from '../tanstack-internals.js';

// An entry under optimistic writes is a base, and patches over it. Restoring a snapshot instead would undo the writes
// that began after the failed one, or bring back those that failed before it.
//
// Invariants:
// - `base` holds what the server has said, what the user has set, and the patches of writes that have succeeded.
// - The entry shows `base` under the patches of all writes that have not failed, hand-written or derived, oldest first.
// - A write is known by its `order`: the moment at which it began.
//
// This file works out what to show. `landing.ts` keeps the invariants when other data lands in the entry.

/** Gives an entry's next data, all pages at once. */
export type Rewrite = (data: unknown) => unknown;

/** A hand-written patch, as a rule. */
export interface Layer {
  order: number;
  apply: Rewrite;
  /** Set for a change of the server's that lies just above the patch of `order`, and is never taken back. */
  isFact?: boolean;
  /** Set once a fetch has begun after the write succeeded. The parameters of the pages that already include it. */
  includedIn?: Set<unknown>;
}

/** What collections add to an entry that may hold their records. */
export interface Derived {
  /** Applies the derived patches of the writes that began between two moments, and notes whether any had an effect. */
  apply(data: unknown, after: number, before: number): unknown;
  /** Puts `data` into the entry, in the collections' own way. */
  show(data: unknown): void;
  /** Hears that `base` has been replaced from outside, before the result is shown. */
  onBase(source: 'fetched' | 'page' | 'set' | 'hydrated'): void;
}

export interface Layers {
  base: unknown;
  /** By `order`. One whose write has succeeded stays until no write is `pending`. */
  patches: Layer[];
  /**
   * The writes that have patched this entry by hand, and not ended. It is `undefined` while there are no such patches,
   * and empty for one microtask after the last, in which reads are still discarded.
   */
  pending?: Set<number> | undefined;
  /** The changes to `base` since the fetch under way began. `isOnePage` says that it brings just one more page. */
  missed: ((data: unknown, isOnePage?: boolean) => unknown)[];
  derived?: Derived;
  /** What we last put into the entry. */
  shown: unknown;
  /** What the entry would go back to if the fetch under way were cancelled. */
  revertsTo?: unknown;
  /** How many of our own `setData` events are yet to come back to us. */
  echoes: number;
}

/** An entry has layers only while it needs them. One that a collection follows always does. */
export const layersOf = /* @__PURE__ */ new WeakMap<Query, Layers>();

export function applyLayer(query: Query, data: unknown, { apply, includedIn }: Layer): unknown {
  try {
    const next = apply(data);
    if (!includedIn || !holdsPages(query, data)) return next;
    const pages = data.pages.map((page, i) => (includedIn.has(data.pageParams[i]) ? page : (next as Pages).pages[i]));
    return { ...data, pages };
  } catch {
    // It relied on a patch that has failed since, or does not suit a new page. The refetch will put it right.
    return data;
  }
}

/** The base under all patches. */
export function compose(query: Query, { base, patches, derived }: Layers): unknown {
  let data = base;
  let done = 0;
  // The server's word would overwrite any derived patch that lay below it.
  const lastFact = patches.findLastIndex((patch) => patch.isFact);
  patches.forEach((patch, index) => {
    if (derived && index > lastFact) {
      data = derived.apply(data, done, patch.order);
      done = patch.order;
    }
    data = applyLayer(query, data, patch);
  });
  return derived ? derived.apply(data, done, Infinity) : data;
}

/** Brings the entry up to date with its layers. `data` spares the work where the caller has done it already. */
export function show(query: Query, layers: Layers, data?: unknown): void {
  if (layers.base === undefined) return;
  data ??= compose(query, layers);
  if (layers.derived) return layers.derived.show(data);
  layers.echoes++;
  setData(query, data);
  // Structural sharing has made it another object.
  layers.shown = query.state.data;
}

/** Whether an entry holds data that is about to be put right. Observers hear of it before the layers do. */
export function hasForeignData(query: Query): boolean {
  const layers = layersOf.get(query);
  return !!layers && !layers.echoes && query.state.data !== layers.shown;
}
