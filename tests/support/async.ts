import { setImmediate } from 'node:timers/promises';

export function deferred() {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
}

/** Lets every pending promise callback run. */
export const tick = () => setImmediate();

/** What a promise rejects with. The test fails if it resolves. */
export const rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
