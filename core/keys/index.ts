export { createBuilder } from './builder.js';
export type { Cached, Key, MutationDescriptor, QueryDescriptor } from './descriptors.js';
export type { Builder, BranchNodes, FunctionNode, KeyNode } from './builder-node.js';
