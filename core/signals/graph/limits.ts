// The build writes each number in place of its name.

/** How often effects may set each other off again after one write. */
export const MAX_ROUNDS = 200;
/** How many of the previous run's edges a read looks through for one to reuse. */
export const LOOKAHEAD = 4;
/** How many lanes there are. With the flags they fit a small integer, and a prime spreads any regular pattern. */
export const LANE_COUNT = 23;
