// The life of an effect: it is made, adopted, run, updated and ended.

import { sourcesChanged } from './check.js';
import { currentOwner, detached } from './context.js';
import { attach, createEdge, detach, finishRun } from './edges.js';
import { FORCED, LIVE, STALE } from './flags.js';
import type { EffectNode, Source } from './nodes.js';
import { state } from './state.js';

/** Makes an effect that has not run and has no owner. */
export const createEffect = (fn: () => unknown): EffectNode => ({
  _flags: LIVE,
  _targets: undefined,
  _cleanup: undefined,
  _ownerEdge: undefined,
  _nextSource: undefined,
  _cursor: undefined,
  _run: ++state.ticks,
  _fn: fn,
});

/** From inside an effect: runs `fn` once, after the effects that are waiting. */
export const afterQueued = (fn: () => void): void => {
  const node = createEffect(() => detached(fn));
  node._flags |= STALE | FORCED;
  state.queue[state.queued++] = node;
};

/** Gives a new effect to the current owner, if there is one. */
export const adopt = (node: EffectNode): void => {
  const owner = currentOwner();
  if (owner !== undefined) attach((node._ownerEdge = createEdge(owner as unknown as Source, node)));
};

/** Undoes the last run: ends the effects that it made, newest first, then calls its cleanup. Needs an open batch. */
const cleanUp = (node: EffectNode): void => {
  while (node._targets !== undefined) endEffect(node._targets._previousTarget!._target as EffectNode);
  const cleanup = node._cleanup;
  node._cleanup = undefined;
  try {
    if (cleanup !== undefined) detached(cleanup);
  } catch (error) {
    state.failure ??= [error];
  }
};

/** Ends an effect, and does no harm to one that has ended. Needs an open batch. */
export const endEffect = (node: EffectNode): void => {
  node._cursor = node;
  finishRun(node);
  node._flags = 0;
  if (node._ownerEdge !== undefined) detach(node._ownerEdge);
  // The function that ended it may be kept, and must not keep these.
  node._ownerEdge = node._fn = undefined as never;
  cleanUp(node);
};

/** Calls `fn` as a run of `node`, which then depends on what it read. Needs an open batch. */
export const runEffect = (node: EffectNode, fn: () => unknown): void => {
  node._cursor = node;
  node._run = ++state.ticks;
  const outer = state.reader;
  state.reader = node;
  try {
    const result = fn();
    if (typeof result === 'function') node._cleanup = result as () => unknown;
  } finally {
    state.reader = outer;
    // An effect that was ended in mid-run may since have read more, made effects and returned a cleanup.
    if (node._flags & LIVE) finishRun(node);
    else endEffect(node);
  }
};

/** Runs a stale effect if a source has really changed. Its owners go first, as their runs would end it. */
export const updateEffect = (node: EffectNode): void => {
  if (node._ownerEdge !== undefined) updateEffect(node._ownerEdge._source as unknown as EffectNode);
  if (!(node._flags & STALE)) return;
  node._flags &= ~STALE;
  node._run = ++state.ticks;
  state.journalStart = state.journalEnd;
  if (node._flags & FORCED || sourcesChanged(node)) {
    cleanUp(node);
    if (node._flags & LIVE) runEffect(node, node._fn);
  }
};
