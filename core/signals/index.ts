export { batch } from './batch.js';
export { computed } from './computed.js';
export { effect, effectScope } from './effect.js';
export type { ReadonlySignal } from './readable.js';
export { signal, type Signal, type SignalOptions } from './signal.js';
export { untracked } from './untracked.js';
