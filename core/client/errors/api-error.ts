/**
 * The base of every failure that the client reports. The message names the method and the path.
 * @example if (error instanceof ApiError) toast(error.message);
 */
export class ApiError extends Error {
  override name = 'ApiError';

  constructor(message: string, details: object = {}) {
    super(message);
    // Loggers skip getters. A server's answer or a platform's error may quote a token or the query string.
    for (const [name, value] of Object.entries(details)) Object.defineProperty(this, name, { get: () => value });
  }
}
