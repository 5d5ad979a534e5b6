// An error's details may hold a cookie, a token or the query string. Loggers and serialisers read an error's own
// properties, some even its getters, so each detail is a getter of the class, and its value lies in a closure.

const DETAILS = /* @__PURE__ */ Symbol();

interface WithDetails {
  [DETAILS]?: () => Record<string, unknown>;
}

/** Node prints even an inherited `cause`, so it is shown a copy that has only the error's own properties. */
function inspect(this: Error): Error {
  return Object.assign(new Error(this.message), this, { stack: this.stack });
}

/**
 * The base of every failure that the client reports. The message names the method and the path.
 * @example if (error instanceof ApiError) toast(error.message);
 */
export class ApiError extends Error {
  override name = 'ApiError';

  constructor(message: string, details: object = {}) {
    super(message);
    Object.defineProperty(this, DETAILS, { value: () => details });
    Object.defineProperty(this, Symbol.for('nodejs.util.inspect.custom'), { value: inspect });
    for (const name in details) {
      Object.defineProperty(new.target.prototype, name, {
        configurable: true,
        get(this: WithDetails) {
          return this[DETAILS]?.()[name];
        },
      });
    }
  }
}
