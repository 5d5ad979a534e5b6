export { createBuilder } from './builder.js';
export type { Key, MutationDescriptor, QueryDescriptor } from './descriptors.js';
export type { Builder, BranchNodes, FunctionNode, KeyNode } from './builder-node.js';
export type { Cached } from './descriptors.js';
