import type { EffectNode, Target } from './nodes.js';

/** What more than one file of the graph changes. The build makes a plain variable of each field. */
export const state = {
  /** The node that reads are credited to. */
  reader: undefined as Target | undefined,
  /** Counts writes and runs, and so gives each a number of its own. */
  ticks: 0,
  /** The tick of the latest write. */
  lastWrite: 0,
  /** How many batches are open. Effects and computeds run in one, so no effect starts in the middle of another node. */
  depth: 0,
  /** The effects that wait for the outermost batch to end. It keeps its length, so that it need not grow again. */
  queue: [] as (EffectNode | undefined)[],
  /** How much of `queue` is in use. */
  queued: 0,
  /** The first error of an effect or a cleanup, boxed since `undefined` can be thrown. `flush` throws it. */
  failure: undefined as [unknown] | undefined,
  /** Where the current batch's entries begin in the journal. Each queued effect is a batch. */
  journalStart: 0,
  /** Where they end. Counting beat `push` and `pop` by 15%. */
  journalEnd: 0,
};
