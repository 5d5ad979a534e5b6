/**
 * Fields that every request gets while `withOrigin` runs. By them a middleware recognises the requests that a callback
 * of its own starts at once, however many asynchronous steps lie between the call and the middleware.
 */
export let origin: object | undefined;

/** Runs `callback`. The requests that it starts before it returns carry `fields`. */
export function withOrigin<T>(fields: object, callback: () => T): T {
  const outer = origin;
  origin = { ...outer, ...fields };
  try {
    return callback();
  } finally {
    origin = outer;
  }
}
