// Writes do not reach a computed that nothing watches, so each write would make every such computed check all that is
// upstream of it. Lanes spare most of that. Each signal has one of the bits in `LANES`, which many signals share, and a
// computed has the bits of all signals upstream, or more. If no recent write had one of them, nothing has changed.

import { FIRST_LANE, LANES } from './flags.js';
import { LANE_COUNT } from './limits.js';
import type { ComputedNode, Source } from './nodes.js';
import { state } from './state.js';

/** The flags of all signals that were written after the tick `recentSince`. */
let recentLanes = 0;
let recentSince = 0;
/** The latest write when an unwatched computed was last looked at. */
let lookedAt = 0;

/** The flags of a new signal. */
export const nextLane = (): number => FIRST_LANE << (++state.ticks % LANE_COUNT);

/** Makes the latest tick a write to `source`. The first write after a look starts the recent ones afresh. */
export const noteWrite = (source: Source): void => {
  if (lookedAt === state.lastWrite) {
    recentSince = lookedAt;
    recentLanes = 0;
  }
  recentLanes |= source._flags;
  state.lastWrite = state.ticks;
};

/** Looks at an unwatched computed. If a write since the last look may concern it, says so, and it must be checked. */
export const missedWrites = (node: ComputedNode): boolean | number => {
  const since = node._lookedAt;
  lookedAt = node._lookedAt = state.lastWrite;
  return since !== lookedAt && (since < recentSince || node._flags & recentLanes);
};

/** Leaves a computed only the lanes of its sources. It had all of them during its check. */
export const narrowLanes = (node: ComputedNode): void => {
  let kept = ~LANES;
  for (let edge = node._nextSource; edge !== undefined; edge = edge._nextSource) kept |= edge._source._flags;
  node._flags &= kept;
};
