import { creation } from './creation.mjs';
import { reads } from './reads.mjs';
import { updates } from './updates.mjs';

/**
 * The workloads by name. Each takes a library as `libraries.mjs` adapts it, builds a graph, and returns the function
 * that is timed, once. That function throws unless the values and the number of effect runs are right.
 */
export const workloads = { ...updates, ...reads, ...creation };
