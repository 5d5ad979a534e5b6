import type { Query } from '../query-client.js';
import { applyLayer, type Layer, type Layers, type Rewrite } from './layers.js';

function isSettled({ pending }: Layers, { order, isFact }: Layer): boolean {
  return isFact || !pending?.has(order);
}

/** What the server is known to hold: the base, with the patches of writes that have succeeded. */
export function confirmedData(query: Query, layers: Layers): unknown {
  return layers.patches.reduce(
    (data, patch) => (isSettled(layers, patch) ? applyLayer(query, data, patch) : data),
    layers.base,
  );
}

/**
 * Changes what the server is known to hold, without showing it yet. A push, which has no `order`, goes beneath all
 * pending patches. A confirmed write stays above those that began before it: with hand-written patches 1 and 3 pending,
 * confirming write 2 gives the layers 1, 2, 3. Either goes above the patches of writes that have succeeded.
 */
export function changeBase(query: Query, layers: Layers, change: Rewrite, order = 0): void {
  const { patches } = layers;
  while (patches[0] && isSettled(layers, patches[0])) {
    layers.base = applyLayer(query, layers.base, patches.shift()!);
  }

  const below = patches.findLastIndex((patch) => isSettled(layers, patch) || patch.order < order);
  if (below < 0) {
    layers.base = change(layers.base);
    return;
  }
  const fact: Layer = { order: patches[below]!.order, apply: change, includedIn: new Set(), isFact: true };
  patches.splice(below + 1, 0, fact);
}
