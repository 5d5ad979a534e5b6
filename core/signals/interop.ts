// What the adapters need from the graph beyond its public names.

import type { ReadonlySignal } from './readable.js';
import { SignalNode, type Signal } from './signal.js';

export { detached, isTracking } from './graph.js';

/**
 * Tells a signal from a computed.
 *
 * @example
 * if (isWritable(source)) source.value = next;
 */
export function isWritable<T>(source: ReadonlySignal<T>): source is Signal<T> {
  return source instanceof SignalNode;
}
