/**
 * Marks a variable segment in a definition.
 * @example papi('/api', { posts: { [$slug]: { [$GET]: { [$response]: post } } } })
 */
export const $slug: unique symbol = /* @__PURE__ */ Symbol('slug');

/**
 * Marks a path's GET endpoint in a definition.
 * @example papi('/api', { posts: { [$GET]: { [$response]: post } } })
 */
export const $GET: unique symbol = /* @__PURE__ */ Symbol('GET');

/**
 * Marks a path's POST endpoint in a definition.
 * @example papi('/api', { posts: { [$POST]: { [$response]: post } } })
 */
export const $POST: unique symbol = /* @__PURE__ */ Symbol('POST');

/**
 * Marks a path's PUT endpoint in a definition.
 * @example papi('/api', { posts: { [$PUT]: { [$response]: post } } })
 */
export const $PUT: unique symbol = /* @__PURE__ */ Symbol('PUT');

/**
 * Marks a path's PATCH endpoint in a definition.
 * @example papi('/api', { posts: { [$PATCH]: { [$response]: post } } })
 */
export const $PATCH: unique symbol = /* @__PURE__ */ Symbol('PATCH');

/**
 * Marks a path's DELETE endpoint in a definition.
 * @example papi('/api', { posts: { [$DELETE]: {} } })
 */
export const $DELETE: unique symbol = /* @__PURE__ */ Symbol('DELETE');

/**
 * Marks a path's HEAD endpoint in a definition.
 * @example papi('/api', { posts: { [$HEAD]: {} } })
 */
export const $HEAD: unique symbol = /* @__PURE__ */ Symbol('HEAD');

/**
 * Marks a path's OPTIONS endpoint in a definition.
 * @example papi('/api', { posts: { [$OPTIONS]: {} } })
 */
export const $OPTIONS: unique symbol = /* @__PURE__ */ Symbol('OPTIONS');

/**
 * The shape of an endpoint's response.
 * @example { [$response]: [post] }
 */
export const $response: unique symbol = /* @__PURE__ */ Symbol('response');

/**
 * The shape of the body of an endpoint's failure.
 * @example { [$response]: post, [$error]: { error: '' } }
 */
export const $error: unique symbol = /* @__PURE__ */ Symbol('error');

/**
 * The shape of an optional `query`.
 * @example { [$response]: [post], [$queryOpt]: { page: 0 } }
 */
export const $queryOpt: unique symbol = /* @__PURE__ */ Symbol('queryOpt');

/**
 * The shape of a required `query`.
 * @example { [$response]: [post], [$queryReq]: { q: '' } }
 */
export const $queryReq: unique symbol = /* @__PURE__ */ Symbol('queryReq');

/**
 * The shape of an optional `data`.
 * @example { [$response]: post, [$bodyOpt]: { title: '' } }
 */
export const $bodyOpt: unique symbol = /* @__PURE__ */ Symbol('bodyOpt');

/**
 * The shape of a required `data`.
 * @example { [$response]: post, [$bodyReq]: { title: '' } }
 */
export const $bodyReq: unique symbol = /* @__PURE__ */ Symbol('bodyReq');

/**
 * The shape of the response when a `query` is passed.
 * @example { [$response]: [post], [$queryOpt]: { id: 0 }, [$responseAltQuery]: post }
 */
export const $responseAltQuery: unique symbol = /* @__PURE__ */ Symbol('responseAltQuery');

/**
 * The shape of the response when `data` is passed.
 * @example { [$response]: post, [$bodyOpt]: [post], [$responseAltBody]: [post] }
 */
export const $responseAltBody: unique symbol = /* @__PURE__ */ Symbol('responseAltBody');
