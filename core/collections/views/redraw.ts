import { show } from '../../cache/writes/layers.js';
import type { Store } from '../state.js';

/**
 * With more pending writes than this, entries are redrawn once for many of them. Redrawing for each would take time
 * that grows with the square of the backlog.
 */
const BACKLOG = 200;

/** Milliseconds between redraws, for each write of a backlog that is being sent. */
const PAUSE_PER_WRITE = 0.1;

function redrawNow(store: Store): void {
  // An observer may start another write from here, which then draws what is left.
  for (const entry of store.dirty) {
    store.dirty.delete(entry);
    show(entry.query, entry.layers);
  }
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
