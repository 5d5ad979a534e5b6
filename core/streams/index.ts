export { stream } from './stream.js';
export { streamQuery } from './query/stream-query.js';
export { progress, type ProgressOptions } from './transfers/progress.js';
export { sizeLimit } from './transfers/size-limit.js';
export type { StreamItem } from './formats/format.js';
export type { StreamOptions } from './options.js';
export type { Progress } from './transfers/meter.js';
