export { computed } from './computed.js';
export { effect, effectScope } from './effect.js';
export { batch, untracked } from './graph.js';
export type { ReadonlySignal } from './readable.js';
export { signal, type Signal, type SignalOptions } from './signal.js';
