import type { inBatch, runEffect } from './graph.js';

/**
 * What a query hook needs to follow signals. Both are set once the code that makes signals has loaded, and before that
 * there is none to follow. An import would make an app that has no signals ship the graph: 1 kB, gzipped.
 */
export const link: { _batch?: typeof inBatch; _run?: typeof runEffect } = {};
