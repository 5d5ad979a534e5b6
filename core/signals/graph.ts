// The signal graph, whose parts are in `graph/`. Everything else imports it through this file.
//
// A write pushes a stale flag down to the effects (`write.ts`), which wait until no batch is open (`batches.ts`).
// Each effect then pulls (`effects.ts`), comparing versions up the graph and running only the computeds whose sources
// differ (`check.ts`). Neither direction recurses. A run's reads (`read.ts`) become its edges (`edges.ts`).
// A computed that nothing watches gets no push, and asks instead which signals were written lately (`lanes.ts`).
//
// Two invariants hold between operations:
// 1. Only live nodes are in target lists, so a source never keeps an unwatched computed alive.
// 2. All targets of a live, stale computed are stale too, so a write can stop at the first stale node.
//
// Two habits are for speed:
// - Hot paths spell out `!== undefined`: a test for truth has to inspect the object, and measured 3% slower overall.
// - The slow paths of a read are `function`s that are called through `call`, which V8 does not inline. Inlined, they
//   make the read too large to be inlined in its turn, which measured 7% slower overall.

export { inBatch, refuseCycle } from './graph/batches.js';
export { currentOwner, detached, isTracking, ownedBy, within } from './graph/context.js';
export { adopt, afterQueued, createEffect, endEffect, runEffect } from './graph/effects.js';
export { nextLane } from './graph/lanes.js';
export { dependOn, read, readSignal } from './graph/read.js';
export { startEffect, stopEffect } from './graph/start-stop.js';
export { writeSignal } from './graph/write.js';
