import type { inBatch, runEffect } from './graph.js';

/**
 * What a query hook needs to follow signals. It is here once the code that makes them has loaded, and before that there
 * is none to follow. An import would make an app that has no signals ship the graph: 1 kB, gzipped.
 */
export const linked = [] as unknown as [typeof inBatch, typeof runEffect];
