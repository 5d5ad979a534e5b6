import type { ApiRequest } from '../options.js';

/** Holds a call's label on its request, for the messages of middleware. A symbol survives `{ ...request }`. */
export const LABEL = /* @__PURE__ */ Symbol();

export type LabelledRequest = ApiRequest & { [LABEL]?: string };

/** `GET /posts/5`, or the method alone if a middleware has made the request from nothing. */
export function labelOf(request: LabelledRequest): string {
  return request[LABEL] ?? request.method;
}
