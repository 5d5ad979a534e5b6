/** Far less than a millisecond, and still more than a number as large as a date can't tell apart. */
const TICK = 0.001;

let latest = 0;

/** The time in milliseconds, later at every call. It puts writes, reads and answers in one order. */
export function nextMoment(): number {
  latest = Math.max(latest + TICK, Date.now());
  return latest;
}
