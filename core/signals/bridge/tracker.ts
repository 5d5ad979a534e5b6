import { createEffect, detached, ownedBy } from '../graph.js';
import { link } from '../link.js';

/** Watches what a function read, and leaves it to a framework to run that function again. */
export interface Tracker {
  /** Runs `fn`, and makes what it read the dependencies in place of the earlier ones, even if it throws. */
  track<T>(fn: () => T): T;
  /** Drops the dependencies for good. From then on `track` only runs its function. */
  stop(): void;
}

/**
 * Makes a tracker that belongs to no effect or scope. When a dependency changes, `onChange` is called where an effect
 * would run. Until the next `track`, later changes may go unreported.
 *
 * @example
 * const tracker = createTracker(() => render(tracker.track(view)));
 * render(tracker.track(view));
 */
export function createTracker(onChange: () => void): Tracker {
  let stopped = false;
  const node = createEffect(() => {
    // A run drops the edges after the cursor, and this one must keep them all.
    for (let edge = node._nextSource; edge; edge = edge._nextSource) node._cursor = edge;
    detached(onChange);
  });

  function track<T>(fn: () => T): T {
    const { _batch: batch, _run: run } = link;
    if (stopped || !batch || !run) return detached(fn);
    let result!: T;
    batch(() => run(node, () => void (result = ownedBy(undefined, fn))));
    return result;
  }

  return {
    track,
    stop(): void {
      track(() => (stopped = true));
    },
  };
}
