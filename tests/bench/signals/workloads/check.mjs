/** Throws unless a library gave the right value, so that none can gain by skipping work. */
export function check(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected}, got ${actual}`);
}
