import { createMemo, createRoot, createSignal, getOwner, onCleanup, sharedConfig } from 'solid-js';
import type { Framework } from '../../core/signals/bridge/framework.js';
import { afterQueued } from '../../core/signals/graph.js';

// Only what Solid 1 and 2 have in common may be imported here.

/** Solid 2 refuses a write from inside a computation without `ownedWrite`. Solid 1's types don't know the option. */
export const TRIGGER_OPTIONS = { equals: false, ownedWrite: true } as const;

/** The triggers of the current wave of core effects. It is empty between waves. */
const due = new Set<() => void>();

function fireDue(): void {
  const triggers = [...due];
  due.clear();
  for (const fire of triggers) fire();
}

/**
 * Stands in for Solid 1's `batch`, which Solid 2 does not export: Solid 1 batches the writes that a memo makes as it
 * updates. Solid 2 updates memos later, so there `write` is not called at all.
 */
function batchInSolid1(write: () => void): void {
  const [isArmed, arm] = createSignal(false, TRIGGER_OPTIONS);
  const dispose = createRoot((dispose) => {
    createMemo(() => isArmed() && write());
    return dispose;
  });
  try {
    arm(true);
  } finally {
    dispose();
  }
}

/** Fires the triggers as one update, so that nothing computes from half of a batch. */
function fireTogether(): void {
  if (due.size > 1) batchInSolid1(fireDue);
  // What is left is a single trigger, or Solid 2's, which batches all writes by itself.
  fireDue();
}

/** Triggers fire from core effects, and wait until the rest of that wave has run. */
function schedule(fire: () => void): void {
  if (!due.size) afterQueued(fireTogether);
  due.add(fire);
}

export const solid: Framework = {
  createTrigger() {
    const [track, fire] = createSignal(undefined, TRIGGER_OPTIONS);
    return { track, notify: () => schedule(fire) };
  },
  createMemo: (compute) => createMemo(() => compute()),
  onDispose(cleanup) {
    if (getOwner()) onCleanup(cleanup);
  },
  // `isServer` lives in another package in each major version. A browser has a context too, while it hydrates.
  isServerRender: () => typeof document === 'undefined' && !!sharedConfig.context,
};
