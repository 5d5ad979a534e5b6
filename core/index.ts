// Besides its values, each part exports every type that an inferred type may name: a package that emits declarations
// must be able to import each of them.

export * from './client/index.js';
export * from './keys/index.js';
export * from './cache/index.js';
export * from './collections/index.js';
export * from './outbox/index.js';
export * from './streams/index.js';
export * from './signals/index.js';
export type { Setter } from './signals/bridge/state.js';
