import { renewPlaceholders } from '../../cache/tanstack-internals.js';
import { show } from '../../cache/writes/layers.js';
import { changeTogether } from '../../cache/writes/together.js';
import { findRecord } from '../find.js';
import type { Entry, Store } from '../state.js';

/**
 * With more pending writes than this, entries are redrawn once for many of them. Redrawing for each would take time
 * that grows with the square of the backlog.
 */
const BACKLOG = 200;

/** Milliseconds between redraws, for each write of a backlog that is being sent. */
const PAUSE_PER_WRITE = 0.1;

/** Whether an entry is that of a record which `find` can give. What was removed keeps its last placeholder. */
function canBeFound({ views }: Entry): boolean {
  return views.some(({ kind, ownId, parents }) => ownId !== undefined && findRecord(kind, ownId, parents));
}

function redrawNow(store: Store): void {
  changeTogether(() => {
    const unloaded: Entry[] = [];
    // An observer may start another write from here, which then draws what is left.
    for (const entry of store.dirty) {
      store.dirty.delete(entry);
      if (entry.layers.base === undefined) unloaded.push(entry);
      else show(entry.query, entry.layers);
    }
    // These come last, as a placeholder is taken from what the other entries show.
    for (const entry of unloaded.filter(canBeFound)) renewPlaceholders(entry.query);
  });
}

/** Brings the dirty entries up to date. `canWait` says that what they show meanwhile is still true. */
export function redraw(store: Store, canWait?: boolean): void {
  const pending = store.writes.size;
  if (pending <= BACKLOG) return redrawNow(store);
  if (!canWait) return queueMicrotask(() => redrawNow(store));
  if (store.isRedrawDue) return;
  store.isRedrawDue = true;
  setTimeout(() => {
    store.isRedrawDue = false;
    redrawNow(store);
  }, pending * PAUSE_PER_WRITE);
}
