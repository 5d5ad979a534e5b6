export { collection } from './collection.js';
export type { Collection, CollectionOptions } from './declaring/typing.js';
