// A write pushes a stale flag down to the effects; each effect then pulls, comparing versions up the graph and running
// only the computeds whose sources differ. Neither direction recurses.
//
// Two invariants hold between operations:
// 1. Only live nodes are in target lists, so a source never keeps an unwatched computed alive.
// 2. All targets of a live, stale computed are stale too, so a write can stop at the first stale node.
//
// Hot paths spell out `!== undefined`: a test for truth has to inspect the object, and measured 3% slower overall.

import { requireFunction } from './arguments.js';
import { BUSY, COMPUTED, FAILED, FORCED, LIVE, STALE } from './flags.js';
import type { ComputedNode, Edge, EffectNode, Source, Target } from './nodes.js';

/** The node that reads are credited to. */
let reader: Target | undefined;
/** The effect or scope that new effects belong to. */
let owner: EffectNode | undefined;
/** Counts writes and runs, and so gives each a number of its own. */
let ticks = 0;
/** The tick of the latest write. */
let lastWrite = 0;
/** How many batches are open. Effects and computeds run in one, so no effect starts in the middle of another node. */
let depth = 0;
/** How often effects have set each other off again since the outermost batch ended. */
let rounds = 0;
/** The first error of an effect or a cleanup, boxed since `undefined` can be thrown. The outermost batch throws it. */
let failure: [unknown] | undefined;

const queue: (EffectNode | undefined)[] = [];
let queued = 0;
/** Where a walk goes on later. No user code runs during those walks, so they can share it. */
const branches: Edge[] = [];
/** Node, old value and old version, for each node that a batch has changed. Emptied once the effects have run. */
const journal: unknown[] = [];
/** The current batch's entries; each queued effect is a batch. Counting beat `push` and `pop` by 15%. */
let journalStart = 0;
let journalEnd = 0;

// Context

/** Runs `fn` with its reads credited to `target`, and the effects that it makes owned by `parent`. */
const within = <T>(target: Target | undefined, parent: EffectNode | undefined, fn: () => T): T => {
  const outerReader = reader;
  const outerOwner = owner;
  reader = target;
  owner = parent;
  try {
    return fn();
  } finally {
    reader = outerReader;
    owner = outerOwner;
  }
};

/**
 * Runs `fn` with no tracking and no owner: the effects that it makes outlive the enclosing effect or scope.
 *
 * @example
 * const stop = detached(() => count.subscribe(render)); // only `stop` ends it
 */
export const detached = <T>(fn: () => T): T => within(undefined, undefined, fn);

/** Whether a read would be credited to an effect or a computed. */
export const isTracking = (): boolean => reader !== undefined;

// Edges

/** Makes an edge that is in no list yet. */
const createEdge = (source: Source, target: Target): Edge => ({
  _source: source,
  _target: target,
  _version: source._version,
  _nextSource: undefined,
  _previousTarget: undefined,
  _nextTarget: undefined,
});

/** Puts an edge in its source's target list, or takes it out. Returns whether it was the only one there. */
const toggleEdge = (edge: Edge): boolean => {
  const source = edge._source;
  const first = source._targets;
  const previous = edge._previousTarget;
  const next = edge._nextTarget;
  if (previous !== undefined) {
    (next ?? first!)._previousTarget = previous;
    if (edge === first) source._targets = next;
    else previous._nextTarget = next;
    edge._previousTarget = edge._nextTarget = undefined;
  } else if (first !== undefined) {
    edge._previousTarget = first._previousTarget;
    first._previousTarget = first._previousTarget!._nextTarget = edge;
  } else {
    source._targets = edge._previousTarget = edge;
  }
  return first === undefined || source._targets === undefined;
};

/** Toggles an edge and those after it, and likewise the edges of each computed that becomes live or stops being so. */
const toggleSources = (edge: Edge | undefined): void => {
  while (edge !== undefined) {
    const source = edge._source as ComputedNode;
    const alone = toggleEdge(edge);
    edge = edge._nextSource;
    if (alone) {
      if (source._flags & COMPUTED) {
        // Writes did not reach it, or no longer will. The read that made it live checks it next, restoring invariant 2.
        source._flags = (source._flags ^ LIVE) | STALE;
        source._checkedAt = -1;
        if (edge !== undefined) branches.push(edge);
        edge = source._nextSource;
      } else if (source._announcer !== undefined) {
        source._announcer._flags |= STALE | FORCED;
        queue[queued++] = source._announcer;
      }
    }
    if (edge === undefined) edge = branches.pop();
  }
};

/** Makes the reader depend on `source`. A run that repeats the reads of the last one allocates nothing. */
const track = (source: Source): Edge | undefined => {
  const target = reader;
  if (target === undefined || source._readIn === target._run) return;
  source._readIn = target._run;
  const last = target._cursor!;
  const next = last._nextSource;
  if (next !== undefined && next._source === source) {
    next._version = source._version;
    return (target._cursor = next);
  }
  const edge = createEdge(source, target);
  if (target._flags & LIVE) toggleSources(edge);
  edge._nextSource = next;
  return (target._cursor = last._nextSource = edge);
};

/** Drops the edges after the cursor: what the run that is ending did not read. */
const finishRun = (target: Target): void => {
  const last = target._cursor!;
  const unread = last._nextSource;
  if (unread !== undefined) {
    last._nextSource = undefined;
    if (target._flags & LIVE) toggleSources(unread);
  }
  // A run may have seen both values of a source that changed under it, so changing that back must not excuse the next.
  // A stale source has yet to show whether it has changed.
  if (lastWrite > target._run) {
    for (let edge = target._nextSource; edge !== undefined; edge = edge._nextSource) {
      if (!(edge._source._flags & STALE) && edge._version !== edge._source._version) edge._version = -1;
    }
  }
};

// Values

const isSame = (source: Source, previous: unknown, next: unknown): boolean =>
  source._equals !== undefined ? source._equals(previous, next) : Object.is(previous, next);

/**
 * Stores a changed value. One that returns to what the journal holds takes its old version back, and so looks
 * untouched to everything that did not read it in between.
 */
const store = (source: Source, value: unknown, version: number, record: boolean): void => {
  const entry = source._entry;
  if (entry && isSame(source, journal[entry], value)) {
    value = journal[entry];
    version = journal[entry + 1] as number;
  }
  // One entry a batch: the value from before its first change.
  if (record && entry <= journalStart) {
    journal[journalEnd++] = source;
    source._entry = journalEnd;
    journal[journalEnd++] = source._value;
    journal[journalEnd++] = source._version;
  }
  source._value = value;
  source._version = version;
};

/** Marks everything downstream as stale and queues the effects, depth first and oldest target first. */
const markStale = (edge: Edge | undefined): void => {
  while (edge !== undefined) {
    const target = edge._target;
    const flags = target._flags;
    edge = edge._nextTarget;
    if (!(flags & STALE)) {
      target._flags = flags | STALE;
      if (flags & COMPUTED) {
        if (edge !== undefined) branches.push(edge);
        edge = target._targets;
      } else queue[queued++] = target as EffectNode;
    }
    if (edge === undefined) edge = branches.pop();
  }
};

/** Ends a runaway by refusing its next step. The queue then drains as usual, and the graph stays consistent. */
export const refuseCycle = (): void => {
  if (rounds > 200) throw Error('effect: runs itself in a cycle');
};

/** Sets a signal's value and, outside a batch, runs the effects. */
export const writeSignal = (source: Source, value: unknown): void => {
  if (isSame(source, source._value, value)) return;
  refuseCycle();
  store(source, value, ++ticks, depth > 0);
  lastWrite = ticks;
  markStale(source._targets);
  if (!depth && queued) flush();
};

// Computeds

/** Runs a computed's function, and caches its result or its error. */
const evaluate = (node: ComputedNode): void => {
  let value: unknown;
  node._flags &= ~(FAILED | FORCED);
  node._cursor = node;
  node._run = ++ticks;
  try {
    // Who happens to read a computed first must not own the effects that it makes.
    value = within(node, undefined, node._fn);
  } catch (error) {
    value = [error];
    node._flags |= FAILED;
  }
  // A computed can only change back if it ran between two writes of one batch, so other runs skip the journal.
  if (!Object.is(node._value, value)) store(node, value, node._run, journalEnd > journalStart);
  finishRun(node);
};

/**
 * Makes a stale computed busy. A live one loses its stale flag now rather than at the end, so that a write made during
 * the check marks it again.
 */
const beginCheck = (node: ComputedNode): void => {
  node._flags ^= node._flags & LIVE ? STALE | BUSY : BUSY;
  node._checkedAt = lastWrite;
};

/**
 * Tells whether a source of `root` has changed, updating computeds on the way. It goes in the order of reading and
 * stops at the first change, since the next run may never reach the later sources.
 */
const sourcesChanged = (root: Target): boolean => {
  let node = root;
  let edge = root._nextSource;
  let changed = false;
  for (;;) {
    if (!changed && edge !== undefined) {
      const source = edge._source as ComputedNode;
      const flags = source._flags;
      if (flags & BUSY) {
        // Perhaps a cycle. Only a run can tell whether the node still reads this source.
        changed = true;
      } else if (flags & STALE && source._checkedAt !== lastWrite) {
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
      // Either way the cursor is reset: the way back must not keep the reader alive.
      if (changed) evaluate(node as ComputedNode);
      else node._cursor = node;
      node._flags &= ~BUSY;
      changed = back._version !== (node as ComputedNode)._version;
      node = back._target;
      edge = back._nextSource;
    }
  }
};

/**
 * Refuses the read that closes a cycle. It gets no edge, or the computeds in the cycle would keep each other live. The
 * reader depends instead on what they read on their way to it, and so recovers when one of them takes another branch.
 */
const failCycle = (node: ComputedNode): never => {
  let edge = reader && createEdge(node, reader);
  while (edge && (node = edge._source as ComputedNode) !== reader) {
    if (node._flags & BUSY) {
      // Edges left from earlier runs can lead back to a node, so each is entered once.
      edge = node._readIn === reader!._run ? undefined : node._nextSource;
      node._readIn = reader!._run;
    } else {
      dependOn(node);
      edge = edge._nextSource;
    }
  }
  throw Error('computed: reads itself in a cycle');
};

/** Tracks a computed that may be out of date, updates it, and throws its error if it has one. */
const refresh = (node: ComputedNode): void => {
  if (node._flags & BUSY) failCycle(node);
  // The edge comes first: a computed that is live as it runs attaches its own edges as it makes them.
  const edge = track(node);
  if (node._flags & STALE && node._checkedAt !== lastWrite) {
    depth++;
    try {
      beginCheck(node);
      if (node._flags & FORCED || sourcesChanged(node)) evaluate(node);
    } finally {
      // Its own errors are cached, but the stack can run out anywhere.
      node._flags &= ~BUSY;
      depth--;
    }
    if (edge !== undefined) edge._version = node._version;
    if (!depth) flush();
  }
  if (node._flags & FAILED) throw (node._value as [unknown])[0];
};

/** Gives the current value of a signal or a computed, tracked. It is kept small so that the engine inlines it. */
export const read = (source: Source): unknown => {
  if (source._flags & (STALE | BUSY | FAILED)) refresh(source as ComputedNode);
  else track(source);
  return source._value;
};

/** Reads a source for the edge alone, whatever its value or error. */
export const dependOn = (source: Source): void => {
  try {
    read(source);
  } catch {
    // The edge was made first.
  }
};

// Effects

/** Makes an effect that has not run and has no owner. */
export const createEffect = (fn: () => unknown): EffectNode => ({
  _flags: LIVE,
  _targets: undefined,
  _nextSource: undefined,
  _cursor: undefined,
  _run: ++ticks,
  _fn: fn,
  _cleanup: undefined,
  _ownerEdge: undefined,
});

/** From inside an effect: runs `fn` once, after the effects that are waiting. */
export const afterQueued = (fn: () => void): void => {
  const node = createEffect(() => detached(fn));
  node._flags |= STALE | FORCED;
  queue[queued++] = node;
};

/** Gives a new effect to the current owner, if there is one. */
export const adopt = (node: EffectNode): void => {
  if (owner !== undefined) toggleEdge((node._ownerEdge = createEdge(owner as unknown as Source, node)));
};

/** Undoes the last run: ends the effects that it made, newest first, then calls its cleanup. Needs an open batch. */
const cleanUp = (node: EffectNode): void => {
  while (node._targets !== undefined) endEffect(node._targets._previousTarget!._target as EffectNode);
  const cleanup = node._cleanup;
  if (cleanup === undefined) return;
  node._cleanup = undefined;
  try {
    detached(cleanup);
  } catch (error) {
    failure ??= [error];
  }
};

/** Ends an effect, and does no harm to one that has ended. Needs an open batch. */
export const endEffect = (node: EffectNode): void => {
  node._cursor = node;
  finishRun(node);
  node._flags = 0;
  if (node._ownerEdge !== undefined) toggleEdge(node._ownerEdge);
  // The function that ended it may be kept, and must not keep these.
  node._ownerEdge = node._fn = undefined as never;
  cleanUp(node);
};

/** Calls `fn` as a run of `node`, which then depends on what it read. Needs an open batch. */
export const runEffect = (node: EffectNode, fn: () => unknown): void => {
  node._cursor = node;
  node._run = ++ticks;
  try {
    const result = within(node, node, fn);
    if (typeof result === 'function') node._cleanup = result as () => unknown;
  } finally {
    // An effect that was ended in mid-run may since have read more, made effects and returned a cleanup.
    if (node._flags & LIVE) finishRun(node);
    else endEffect(node);
  }
};

/** Runs a stale effect if a source has really changed. Its owners go first, as their runs would end it. */
const update = (node: EffectNode): void => {
  if (node._ownerEdge !== undefined) update(node._ownerEdge._source as unknown as EffectNode);
  if (!(node._flags & STALE)) return;
  node._flags ^= STALE;
  node._run = ++ticks;
  journalStart = journalEnd;
  if (node._flags & FORCED || sourcesChanged(node)) {
    cleanUp(node);
    if (node._flags & LIVE) runEffect(node, node._fn);
  }
};

/** Closes the outermost batch: runs the queue, forgets the old values, and throws the first error. */
const flush = (): void => {
  const start = ticks;
  depth++;
  for (let index = 0, roundEnd = 0; index < queued; index++) {
    const node = queue[index]!;
    queue[index] = undefined;
    // Only effects that have had a turn count towards a cycle, so a long relay of different effects is not one.
    if (node._run > start && index >= roundEnd) {
      roundEnd = queued;
      rounds++;
    }
    try {
      update(node);
    } catch (error) {
      failure ??= [error];
    }
  }
  depth = queued = rounds = journalStart = 0;
  while (journalEnd) {
    journalEnd -= 3;
    (journal[journalEnd] as Source)._entry = 0;
    journal[journalEnd] = journal[journalEnd + 1] = undefined;
  }
  const thrown = failure;
  failure = undefined;
  if (thrown) throw thrown[0];
};

/**
 * Returns what `fn` returns, and holds effects back until the outermost batch ends. Reads inside see the new values.
 *
 * @example
 * batch(() => {
 *   first.value = 'Ada';
 *   last.value = 'Lovelace';
 * }); // an effect that reads both runs once
 */
export const batch = <T>(fn: () => T): T => {
  requireFunction(fn, 'batch');
  return inBatch(fn);
};

/** Passes an argument on, so that making and ending an effect need no closure. */
export const inBatch = <A, T>(fn: (argument: A) => T, argument?: A): T => {
  depth++;
  try {
    return fn(argument as A);
  } catch (error) {
    // The caller's own error outranks those of the effects that are about to run.
    if (depth === 1) failure = [error];
    throw error;
  } finally {
    if (!--depth) flush();
  }
};

/**
 * Returns what `fn` returns, without depending on what it reads.
 *
 * @example
 * effect(() => save(draft.value, untracked(() => user.value))); // runs when the draft changes
 */
export const untracked = <T>(fn: () => T): T => {
  requireFunction(fn, 'untracked');
  return within(undefined, owner, fn);
};

/** Runs `fn`, tracked as before, so that `scope` owns the effects that it makes. */
export const ownedBy = <T>(scope: EffectNode | undefined, fn: () => T): T => within(reader, scope, fn);
