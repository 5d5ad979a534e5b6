export { mutationSignal, type MutationSignalResult } from './mutation-signal.js';
export { infiniteQuerySignal, querySignal } from './query-signal.js';
