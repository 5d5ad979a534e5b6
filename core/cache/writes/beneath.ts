import type { Query } from '../query-client.js';
import { applyLayer, type Layers, type Rewrite } from './layers.js';

/**
 * Changes what the server is known to hold, beneath an entry's pending patches, without showing it yet. For a write
 * that has been confirmed, `order` keeps it above the hand-written patches of older ones.
 */
export function changeBase(query: Query, layers: Layers, change: Rewrite, order = 0): void {
  const { patches, pending } = layers;
  // The oldest patches, as far as their writes have succeeded, are what the server held before this change.
  while (patches[0] && !pending?.has(patches[0].order)) {
    layers.base = applyLayer(query, layers.base, patches.shift()!);
  }

  const olderPatches = patches.filter((patch) => patch.order < order).length;
  if (olderPatches) patches.splice(olderPatches, 0, { order, apply: change, includedIn: new Set() });
  else layers.base = change(layers.base);
}
