// TanStack tells observers of each entry as it changes. Vue and Solid render later, but an effect over plain signals
// runs at once, and would see a row that moves between two lists in both of them.

/** Changes several entries as one. */
export let changeTogether = (change: () => void): void => change();

/** Lets an adapter hold its observers back until several entries have changed. */
export function batchChangesWith(batch: (change: () => void) => void): void {
  changeTogether = batch;
}
