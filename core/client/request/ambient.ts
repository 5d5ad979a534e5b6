/**
 * Fields that every request gets while `withAmbientFields` runs. By them a middleware recognises the requests that a callback
 * of its own starts at once, however many asynchronous steps lie between the call and the middleware.
 */
export let ambientFields: object | undefined;

/** Runs `callback`. The requests that it starts before it returns carry `fields`. */
export function withAmbientFields<T>(fields: object, callback: () => T): T {
  const outer = ambientFields;
  ambientFields = { ...outer, ...fields };
  try {
    return callback();
  } finally {
    ambientFields = outer;
  }
}
