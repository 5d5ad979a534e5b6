// The bits of a node's `_flags`. The build writes each number in place of its name.

/** Something upstream was written, so the sources need a check. A computed that nothing watches always has it. */
export const STALE = 1;
/** A computed is being checked or evaluated. To read it now is a cycle. */
export const BUSY = 2;
/** A computed's function threw, and its `_value` is `[error]`. */
export const FAILED = 4;
/** The node must run whatever its sources say, as a computed must the first time. */
export const FORCED = 8;
/** The node's edges are in their sources' target lists: an effect that has not ended, or a computed under one. */
export const LIVE = 16;
/** The node is a computed, so a walk goes on through it. */
export const COMPUTED = 32;
/** The lowest of the bits that stand for signals; see `lanes.ts`. */
export const FIRST_LANE = 64;
/** That bit and all above it. */
export const LANES = -64;
