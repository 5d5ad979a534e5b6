/**
 * Lets a middleware recognise the requests that a callback of its own starts at once, however many asynchronous steps
 * lie between the call and the middleware. The mark is a symbol, so it survives `{ ...request }` and `fetch` ignores it.
 */
export const ORIGIN = /* @__PURE__ */ Symbol();

export let currentOrigin: unknown;

/** Runs `callback`. The requests that it starts before it returns carry `origin`. */
export function withOrigin<T>(origin: unknown, callback: () => T): T {
  const outer = currentOrigin;
  currentOrigin = origin;
  try {
    return callback();
  } finally {
    currentOrigin = outer;
  }
}
