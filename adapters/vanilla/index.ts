export { mutationSignal, type MutationSignalResult } from './mutation-signal.js';
export {
  infiniteQuerySignal,
  querySignal,
  type InfiniteQuerySignalOptions,
  type QuerySignalOptions,
} from './query-signal.js';
