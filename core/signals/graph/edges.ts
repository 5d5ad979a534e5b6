// The two lists that an edge is in: its target's sources, in the order of reading, and its source's live targets.

import { COMPUTED, FORCED, LIVE, STALE } from './flags.js';
import { LOOKAHEAD } from './limits.js';
import type { ComputedNode, Edge, Source, Target } from './nodes.js';
import { state } from './state.js';

/** Where a walk goes on later. No user code runs during those walks, so they can share it. */
export const branches: Edge[] = [];

/** Makes an edge that is in no list yet. */
export const createEdge = (source: Source, target: Target): Edge => ({
  _source: source,
  _target: target,
  _version: 0,
  _previousTarget: undefined,
  _nextSource: undefined,
  _nextTarget: undefined,
});

/** Puts an edge at the end of its source's target list. */
export const attach = (edge: Edge): void => {
  const first = edge._source._targets;
  if (first === undefined) edge._source._targets = edge._previousTarget = edge;
  else {
    edge._previousTarget = first._previousTarget;
    first._previousTarget = first._previousTarget!._nextTarget = edge;
  }
};

/** Takes an edge out of its source's target list. */
export const detach = (edge: Edge): void => {
  const first = edge._source._targets!;
  (edge._nextTarget ?? first)._previousTarget = edge._previousTarget;
  if (edge === first) edge._source._targets = edge._nextTarget;
  else edge._previousTarget!._nextTarget = edge._nextTarget;
  edge._previousTarget = edge._nextTarget = undefined;
};

/**
 * Attaches an edge and those after it if they are detached, or else detaches them. A computed that gains its first
 * target or loses its last has the same done to its own edges.
 */
const toggleSources = (edge: Edge | undefined): void => {
  while (edge !== undefined) {
    const source = edge._source as ComputedNode;
    const first = source._targets;
    if (edge._previousTarget === undefined) attach(edge);
    else detach(edge);
    edge = edge._nextSource;
    // Was that its first target, or its last?
    if (first === undefined || source._targets === undefined) {
      if (source._flags & COMPUTED) {
        // Writes did not reach it, or no longer will. The read that made it live checks it next, restoring invariant 2
        // of `graph.ts`.
        source._flags = (source._flags ^ LIVE) | STALE;
        source._lookedAt = -1;
        if (edge !== undefined) branches.push(edge);
        edge = source._nextSource;
      } else if (source._announcer) {
        source._announcer._flags |= STALE | FORCED;
        state.queue[state.queued++] = source._announcer;
      }
    }
    if (edge === undefined) edge = branches.pop();
  }
};

/**
 * Puts an edge to `source` after `last`, where the previous run read something else. When only a few sources have
 * dropped out, as when rows leave a list, the edge is a little further on, and moves up.
 */
function insertEdge(source: Source, target: Target, last: Edge | Target): Edge {
  let before = last;
  // A source that nothing watches has no edge worth looking for.
  let edge = source._targets && last._nextSource;
  let tries = LOOKAHEAD;
  while (edge !== undefined && edge._source !== source) {
    before = edge;
    edge = --tries ? edge._nextSource : undefined;
  }
  if (edge !== undefined) before._nextSource = edge._nextSource;
  else {
    edge = createEdge(source, target);
    if (target._flags & LIVE) toggleSources(edge);
  }
  edge._nextSource = last._nextSource;
  return (last._nextSource = edge);
}

/** Makes the reader depend on `source`. A run that repeats the reads of the last one allocates nothing. */
export const track = (source: Source): Edge | undefined => {
  const target = state.reader;
  if (target === undefined || source._readIn === target._run) return;
  source._readIn = target._run;
  const last = target._cursor!;
  let edge = last._nextSource;
  // Through `call`, so that it is not inlined; see `graph.ts`.
  if (edge === undefined || edge._source !== source) edge = insertEdge.call(undefined, source, target, last);
  edge._version = source._version;
  return (target._cursor = edge);
};

/** Drops the edges after the cursor: what the run that is ending did not read. */
export const finishRun = (target: Target): void => {
  const last = target._cursor!;
  const unread = last._nextSource;
  if (unread !== undefined) {
    last._nextSource = undefined;
    if (target._flags & LIVE) toggleSources(unread);
  }
  // A run may have seen both values of a source that changed under it, so changing that back must not excuse the next.
  // A stale source has yet to show whether it has changed.
  if (state.lastWrite > target._run) {
    for (let edge = target._nextSource; edge !== undefined; edge = edge._nextSource) {
      if (!(edge._source._flags & STALE) && edge._version !== edge._source._version) edge._version = -1;
    }
  }
};
