/**
 * Names a request's listener for the bytes received so far. An `XMLHttpRequest` gives its body only at the end, so this is
 * how `sizeLimit` learns that it grows. A symbol survives `{ ...request }`, and `fetch` ignores it.
 */
export const ON_RECEIVED = /* @__PURE__ */ Symbol('onReceived');

export interface WatchedInit extends RequestInit {
  [ON_RECEIVED]?: (bytes: number) => void;
}
