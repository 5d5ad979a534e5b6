/**
 * Marks the request of a `stream`, whose body may never end, so that middleware puts no limit on the whole of it.
 * A symbol survives `{ ...request }`, and `fetch` ignores it.
 */
export const STREAMED = /* @__PURE__ */ Symbol('streamed');
