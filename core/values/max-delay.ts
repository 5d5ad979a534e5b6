/** In milliseconds. Timers fire at once when their delay does not fit 32 bits. */
export const MAX_DELAY = 2 ** 31 - 1;
