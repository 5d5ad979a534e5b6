const FIRST_WAIT = 300;
const LONGEST_WAIT = 10_000;

/**
 * Milliseconds to wait after the failed `attempt`, which counts from 1. It doubles from 300 ms to 10 s, less up to half
 * at random so that clients don't all return together.
 */
export function backOff(attempt: number): number {
  const wait = Math.min(FIRST_WAIT * 2 ** (attempt - 1), LONGEST_WAIT);
  return wait * (1 - Math.random() / 2);
}

const SECONDS = /^[\d.]+$/;

/** The oldest form of HTTP date, `Sun Nov  6 08:49:37 1994`, ends in its year and does not say that it is in GMT. */
const DATE_WITHOUT_ZONE = /\d \d{4}$/;

/** The wait that a response's `Retry-After` asks for, in milliseconds, or `NaN`. */
export function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  if (SECONDS.test(value)) return Number(value) * 1000;
  // `Date.parse` finds a date in almost any text, but every HTTP date has a time of day.
  if (!value.includes(':')) return NaN;
  return Date.parse(DATE_WITHOUT_ZONE.test(value) ? `${value} GMT` : value) - Date.now();
}
