// A write pushes a stale flag down to the effects; each effect then pulls, comparing versions up the graph and running
// only the computeds whose sources differ. Neither direction recurses.
//
// Two invariants hold between operations:
// 1. Only live nodes are in target lists, so a source never keeps an unwatched computed alive.
// 2. All targets of a live, stale computed are stale too, so a write can stop at the first stale node.

import { BUSY, COMPUTED, EFFECT, FAILED, FORCED, LIVE, STALE } from './flags.js';
import type { ComputedNode, Edge, EffectNode, Source, Target } from './nodes.js';

/** How often effects may set each other off again, after one write, before that counts as a cycle. */
const MAX_ROUNDS = 200;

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
let rounds = 0;
/** The first error of an effect or a cleanup, boxed since `undefined` can be thrown. The outermost batch throws it. */
let failure: [unknown] | undefined;

const queue: (EffectNode | undefined)[] = [];
let queued = 0;
/** Where a walk goes on later. No user code runs during those walks, so they can share it. */
const branches: Edge[] = [];
/** Node, value and version, for each node that a batch has changed. Emptied once the effects have run. */
const journal: unknown[] = [];
/** Where the entries of the current batch begin. Each queued effect is a batch of its own. */
let journalStart = 0;

// Edges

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
  if (previous) {
    (next ?? first!)._previousTarget = previous;
    if (edge === first) source._targets = next;
    else previous._nextTarget = next;
    edge._previousTarget = edge._nextTarget = undefined;
  } else if (first) {
    edge._previousTarget = first._previousTarget;
    first._previousTarget = first._previousTarget!._nextTarget = edge;
  } else {
    source._targets = edge._previousTarget = edge;
  }
  return !first || !source._targets;
};

/** Toggles an edge and those after it, and likewise the edges of each computed that becomes live or stops being so. */
const toggleSources = (edge: Edge | undefined): void => {
  while (edge) {
    const source = edge._source as ComputedNode;
    if (toggleEdge(edge)) {
      if (source._flags & COMPUTED) {
        // Writes did not reach it, or no longer will. The read that made it live checks it next, restoring invariant 2.
        source._flags = (source._flags ^ LIVE) | STALE;
        source._checkedAt = -1;
        if (source._sources) branches.push(source._sources);
      } else if (source._announcer) {
        source._announcer._flags |= STALE | FORCED;
        queue[queued++] = source._announcer;
      }
    }
    edge = edge._nextSource ?? branches.pop();
  }
};

/** Makes the reader depend on `source`. A run that reads what the last one did, in the same order, allocates nothing. */
const track = (source: Source): Edge | undefined => {
  const target = reader;
  if (target === undefined || source._readIn === target._run) return;
  source._readIn = target._run;
  const last = target._cursor;
  const next = last !== undefined ? last._nextSource : target._sources;
  if (next !== undefined && next._source === source) {
    next._version = source._version;
    return (target._cursor = next);
  }
  const edge = createEdge(source, target);
  if (target._flags & LIVE) toggleSources(edge);
  edge._nextSource = next;
  if (last) last._nextSource = edge;
  else target._sources = edge;
  return (target._cursor = edge);
};

/** Drops the edges after the cursor: what the run that is ending did not read. */
const dropUnread = (target: Target): void => {
  const last = target._cursor;
  const unread = last !== undefined ? last._nextSource : target._sources;
  if (unread === undefined) return;
  if (last) last._nextSource = undefined;
  else target._sources = undefined;
  if (target._flags & LIVE) toggleSources(unread);
};

// Values

const isSame = (source: Source, previous: unknown, next: unknown): boolean =>
  source._equals ? source._equals(previous, next) : Object.is(previous, next);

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
  if (record && entry <= journalStart) source._entry = journal.push(source, source._value, source._version) - 2;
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
      if (flags & EFFECT) queue[queued++] = target as EffectNode;
      else {
        if (edge !== undefined) branches.push(edge);
        edge = target._targets;
      }
    }
    if (edge === undefined) edge = branches.pop();
  }
};

/** Ends a runaway by refusing its next step. The queue then drains as usual, and the graph stays consistent. */
export const refuseCycle = (): void => {
  if (rounds > MAX_ROUNDS) throw new Error('Effects trigger each other in a cycle');
};

/** Gives a signal's value, tracked. */
export const readSignal = (source: Source): unknown => {
  track(source);
  return source._value;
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

const evaluate = (node: ComputedNode): void => {
  const outer = reader;
  let value: unknown;
  let failed = 0;
  reader = node;
  node._cursor = undefined;
  node._run = ++ticks;
  try {
    value = (0, node._fn)();
  } catch (error) {
    value = [error];
    failed = FAILED;
  }
  reader = outer;
  node._flags = (node._flags & ~(FAILED | FORCED)) | failed;
  // A computed can only change back if it ran between two writes of one batch, so other runs skip the journal.
  if (!Object.is(node._value, value)) store(node, value, node._run, journal.length > journalStart);
  dropUnread(node);
};

/** The stale flag goes first, so that a write made during the check marks the node again. */
const beginCheck = (node: ComputedNode): void => {
  const flags = node._flags;
  node._flags = (flags & LIVE ? flags & ~STALE : flags) | BUSY;
  node._checkedAt = lastWrite;
};

/**
 * Tells whether a source of `root` has changed, updating computeds on the way. It goes in the order of reading and
 * stops at the first change, since the next run may never reach the later sources.
 */
const sourcesChanged = (root: Target): boolean => {
  let node = root;
  let edge = root._sources;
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
        edge = source._sources;
      } else {
        changed = edge._version !== source._version;
        edge = edge._nextSource;
      }
    } else {
      if (node === root) return changed;
      const back = node._cursor!;
      if (changed) evaluate(node as ComputedNode);
      else node._cursor = undefined;
      node._flags &= ~BUSY;
      changed = back._version !== (node as ComputedNode)._version;
      node = back._target;
      edge = back._nextSource;
    }
  }
};

/**
 * The read that closes a cycle gets no edge, or the computeds in it would keep each other live. The reader depends
 * instead on what they read on their way to it, and so recovers when one of them takes another branch.
 */
const trackCycle = (target: Target, node: ComputedNode): void => {
  let edge: Edge | undefined = createEdge(node, target);
  while (edge && (node = edge._source as ComputedNode) !== target) {
    if (node._flags & BUSY) {
      edge = node._readIn === target._run ? undefined : node._sources;
      node._readIn = target._run;
    } else {
      try {
        node._read();
      } catch {
        // Only the edge matters.
      }
      edge = edge._nextSource;
    }
  }
};

const refresh = (node: ComputedNode): void => {
  const outer = owner;
  // Who happens to read a computed first must not own the effects that it makes.
  owner = undefined;
  depth++;
  try {
    beginCheck(node);
    if (node._flags & FORCED || sourcesChanged(node)) evaluate(node);
  } finally {
    // User errors are cached, but the stack can run out anywhere.
    node._flags &= ~BUSY;
    owner = outer;
    depth--;
  }
};

/** Gives a computed's current value, tracked, or throws its error. */
export const readComputed = (node: ComputedNode): unknown => {
  if (node._flags & BUSY) {
    if (reader) trackCycle(reader, node);
    throw new Error('A computed reads itself in a cycle');
  }
  // The edge comes first: a computed that is live as it runs attaches its own edges as it makes them.
  const edge = track(node);
  if (node._flags & STALE && node._checkedAt !== lastWrite) {
    refresh(node);
    if (edge !== undefined) edge._version = node._version;
    if (!depth) flush();
  }
  if (node._flags & FAILED) throw (node._value as [unknown])[0];
  return node._value;
};

// Effects

/** Makes an effect that has not run and has no owner. */
export const createEffect = (fn: () => unknown): EffectNode => ({
  _flags: EFFECT | LIVE,
  _targets: undefined,
  _sources: undefined,
  _cursor: undefined,
  _run: ++ticks,
  _fn: fn,
  _cleanup: undefined,
  _ownerEdge: undefined,
});

/** Gives a new effect to the current owner, if there is one. */
export const adopt = (node: EffectNode): void => {
  if (owner) toggleEdge((node._ownerEdge = createEdge(owner as unknown as Source, node)));
};

/** Runs `fn` with the given owner, tracked by whoever is reading now or by `target`. */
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

/** Runs `fn` so that `scope` owns the effects that it makes. */
export const ownedBy = <T>(scope: EffectNode | undefined, fn: () => T): T => within(reader, scope, fn);

/** Runs `fn` with no tracking and no owner: the effects that it makes outlive the enclosing effect or scope. */
export const detached = <T>(fn: () => T): T => within(undefined, undefined, fn);

/**
 * Returns what `fn` returns, without depending on what it reads.
 *
 * @example
 * effect(() => save(draft.value, untracked(() => user.value))); // runs when the draft changes
 */
export const untracked = <T>(fn: () => T): T => within(undefined, owner, fn);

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
  node._cursor = undefined;
  dropUnread(node);
  node._flags = EFFECT;
  if (node._ownerEdge) toggleEdge(node._ownerEdge);
  node._ownerEdge = undefined;
  cleanUp(node);
};

/** Calls `fn` as a run of `node`, which then depends on what it read. Needs an open batch. */
export const runEffect = (node: EffectNode, fn: () => unknown): void => {
  const outerReader = reader;
  const outerOwner = owner;
  reader = owner = node;
  node._cursor = undefined;
  node._run = ++ticks;
  try {
    const result = fn();
    if (typeof result === 'function') node._cleanup = result as () => unknown;
  } finally {
    reader = outerReader;
    owner = outerOwner;
    // An effect that was ended in mid-run may since have read more, made effects and returned a cleanup.
    if (node._flags & LIVE) dropUnread(node);
    else endEffect(node);
  }
};

/** Runs a stale effect if a source has really changed. Its owners go first, as their runs would end it. */
const update = (node: EffectNode): void => {
  if (node._ownerEdge !== undefined) update(node._ownerEdge._source as unknown as EffectNode);
  const flags = node._flags;
  if (!(flags & STALE)) return;
  node._flags = flags & ~STALE;
  node._run = ++ticks;
  journalStart = journal.length;
  try {
    if (flags & FORCED || sourcesChanged(node)) {
      cleanUp(node);
      if (node._flags & LIVE) runEffect(node, node._fn);
    }
  } catch (error) {
    failure ??= [error];
  }
};

/** Closes the outermost batch: runs the queue, forgets the old values, and throws the first error. */
const flush = (): void => {
  const start = ticks;
  const outer = owner;
  owner = undefined;
  depth++;
  for (let index = 0, roundEnd = 0; index < queued; index++) {
    const node = queue[index]!;
    queue[index] = undefined;
    // Only effects that have had a turn count towards a cycle, so a long relay of different effects is not one.
    if (node._run > start && index >= roundEnd) {
      roundEnd = queued;
      rounds++;
    }
    update(node);
  }
  owner = outer;
  depth = queued = rounds = journalStart = 0;
  while (journal.length) {
    journal.pop();
    journal.pop();
    (journal.pop() as Source)._entry = 0;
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
  depth++;
  try {
    return fn();
  } catch (error) {
    // The caller's own error outranks those of the effects that are about to run.
    if (depth === 1) failure = [error];
    throw error;
  } finally {
    if (!--depth) flush();
  }
};
