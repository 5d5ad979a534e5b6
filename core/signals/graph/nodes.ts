// The shapes that the graph is made of. Names that start with `_` are internal, and the build shortens them.
//
// Where shapes share a field, they make it in the same position, so that the engine can load it from any of them alike.

/** Says that `_target` read `_source`. It is in the target's list and, while that is live, in the source's. */
export interface Edge {
  readonly _source: Source;
  readonly _target: Target;
  /** The version that the target saw. Holding the value instead would keep old values alive. */
  _version: number;
  _nextSource: Edge | undefined;
  /** Set exactly while it is in its source's list. The first edge's is the last, which saves nodes a field. */
  _previousTarget: Edge | undefined;
  _nextTarget: Edge | undefined;
}

/** What can be read: a signal or a computed. */
export interface Source {
  _flags: number;
  /** The live readers, oldest first. */
  _targets: Edge | undefined;
  _value: unknown;
  /** Names `_value`: one version never stands for two values of a node. */
  _version: number;
  /** The run that last read it, so that a second read adds no edge. */
  _readIn: number;
  /** Where the journal holds its earlier value, or 0. */
  _entry: number;
  /** Only a signal that was given options has a value for this and the next. */
  readonly _equals?: ((previous: unknown, next: unknown) => boolean) | undefined;
  /** Runs `watched` and `unwatched`. Queued when the first target comes and when the last one goes. */
  readonly _announcer?: EffectNode | undefined;
}

/** What reads: a computed or an effect. */
export interface Target {
  _flags: number;
  _targets: Edge | undefined;
  /** The first of its edges, in the order of reading. Named as in an edge, so that the node can head its own list. */
  _nextSource: Edge | undefined;
  /** In a run, the last edge read, or at first the node itself. In the check of a computed, the edge that led to it. */
  _cursor: Edge | Target | undefined;
  /** The tick at which the latest run began. */
  _run: number;
  _fn: () => unknown;
}

/** Both ends of an edge at once. */
export interface ComputedNode extends Source, Target {
  /** The latest write when it was last looked at, unwatched; see `lanes.ts`. It is -1 at first, and while live. */
  _lookedAt: number;
}

/** An effect, a subscription or a scope. Nothing reads one, so its `_targets` list the effects that it owns. */
export interface EffectNode extends Target {
  _cleanup: (() => unknown) | undefined;
  /** Its edge in the `_targets` of its owner. */
  _ownerEdge: Edge | undefined;
}
