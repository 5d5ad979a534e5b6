// The pull: finds out whether a node's sources have changed, and runs the computeds on the way that need it.

import { finishRun } from './edges.js';
import { BUSY, FAILED, FORCED, LANES, LIVE, STALE } from './flags.js';
import { isSame, store } from './journal.js';
import { missedWrites, narrowLanes } from './lanes.js';
import type { ComputedNode, Edge, Source, Target } from './nodes.js';
import { state } from './state.js';

/** Whether a write may have changed a computed's sources, which the caller must then check. Never so for a signal. */
export const needsCheck = (node: Source): boolean | number =>
  node._flags & STALE && (node._flags & LIVE || missedWrites(node as ComputedNode));

/** Runs a computed's function, and caches its result or its error. */
const evaluate = (node: ComputedNode): void => {
  let value: unknown;
  let failed = 0;
  node._cursor = node;
  node._run = ++state.ticks;
  // Not called as a method, which would hand the function its node as `this`.
  const fn = node._fn;
  const outer = state.reader;
  state.reader = node;
  try {
    value = fn();
  } catch (error) {
    value = [error];
    failed = FAILED;
  }
  state.reader = outer;
  // A computed can only change back if it ran between two writes of one batch, so other runs skip the journal.
  if (!isSame(node, node._value, value)) store(node, value, state.journalEnd > state.journalStart);
  // Only after the value, since the stack can run out in between.
  node._flags = (node._flags & ~(FAILED | FORCED)) | failed;
  finishRun(node);
};

/**
 * Makes a stale computed busy, and gives it every lane, as its sources may change. A live one loses its stale flag now
 * rather than at the end, so that a write made during the check marks it again.
 */
export const beginCheck = (node: ComputedNode): void => {
  node._flags |= BUSY | LANES;
  if (node._flags & LIVE) node._flags &= ~STALE;
};

/** Ends the check of a computed, by running it if a source has changed. */
export const endCheck = (node: ComputedNode, changed: boolean | number): void => {
  if (changed) evaluate(node);
  else {
    // The way back must not keep the reader alive.
    node._cursor = node;
    // Only an unwatched computed has use for its lanes, and only if no write came during the check are they sure.
    // One that has just run keeps all of them until a check finds it unchanged, so one that always runs pays nothing.
    if (node._lookedAt === state.lastWrite) narrowLanes(node);
  }
  node._flags &= ~BUSY;
};

/**
 * Tells whether a source of `root` has changed, updating computeds on the way. It goes in the order of reading and
 * stops at the first change, since the next run may never reach the later sources. In place of recursion, each computed
 * that it goes up to keeps the edge back down in its `_cursor`.
 */
export const sourcesChanged = (root: Target): boolean => {
  let node = root;
  let edge = root._nextSource;
  let changed = false;
  for (;;) {
    if (!changed && edge !== undefined) {
      const source = edge._source as ComputedNode;
      if (source._flags & BUSY) {
        // Perhaps a cycle. Only a run can tell whether the node still reads this source.
        changed = true;
      } else if (needsCheck(source)) {
        beginCheck(source);
        source._cursor = edge;
        node = source;
        edge = source._nextSource;
      } else {
        changed = edge._version !== source._version;
        edge = edge._nextSource;
      }
    } else {
      if (node === root) return changed;
      const back = node._cursor as Edge;
      endCheck(node as ComputedNode, changed);
      changed = back._version !== (node as ComputedNode)._version;
      node = back._target;
      edge = back._nextSource;
    }
  }
};
