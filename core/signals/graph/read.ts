// A read: tracks the source and, if it is a computed, brings it up to date or refuses a cycle.

import { flush } from './batches.js';
import { beginCheck, endCheck, needsCheck, sourcesChanged } from './check.js';
import { createEdge, track } from './edges.js';
import { BUSY, FAILED, FORCED } from './flags.js';
import type { ComputedNode, Edge, Source } from './nodes.js';
import { state } from './state.js';

/**
 * Refuses the read that closes a cycle. It gets no edge, or the computeds in the cycle would keep each other live. The
 * reader depends instead on what they read on their way to it, and so recovers when one of them takes another branch.
 */
const failCycle = (node: ComputedNode): never => {
  // The walk starts from an edge that joins no list, so that `node` is entered like every other busy computed.
  let edge = state.reader && createEdge(node, state.reader);
  while (edge && (node = edge._source as ComputedNode) !== state.reader) {
    if (node._flags & BUSY) {
      // Edges left from earlier runs can lead back to a node, so each is entered once.
      edge = node._readIn === state.reader!._run ? undefined : node._nextSource;
      node._readIn = state.reader!._run;
    } else {
      dependOn(node);
      edge = edge._nextSource;
    }
  }
  throw Error('computed: it reads itself in a cycle; remove a read');
};

/** Brings a computed up to date, in a batch, and tells the edge that is reading it. */
function refresh(node: ComputedNode, edge: Edge | undefined): void {
  state.depth++;
  try {
    beginCheck(node);
    endCheck(node, node._flags & FORCED || sourcesChanged(node));
  } finally {
    // Its own errors are cached, but the stack can run out anywhere.
    node._flags &= ~BUSY;
    state.depth--;
  }
  if (edge !== undefined) edge._version = node._version;
  flush();
}

/**
 * Gives the current value of a computed, tracked, or throws its error. It serves for a signal too, which has none of
 * the flags that it tests.
 */
export const read = (node: Source): unknown => {
  if (node._flags & BUSY) failCycle(node as ComputedNode);
  // The edge comes first: a computed that is live as it runs attaches its own edges as it makes them.
  const edge = track(node);
  // Through `call`, so that it is not inlined; see `graph.ts`.
  if (needsCheck(node)) refresh.call(undefined, node as ComputedNode, edge);
  if (node._flags & FAILED) throw (node._value as [unknown])[0];
  return node._value;
};

/** Reads a source for the edge alone, whatever its value or error. */
export const dependOn = (source: Source): void => {
  try {
    read(source);
  } catch {
    // The edge was made first.
  }
};

/** `read` for what is known to be a signal, and small enough to be inlined wherever one is read. */
export const readSignal = (source: Source): unknown => {
  track(source);
  return source._value;
};
