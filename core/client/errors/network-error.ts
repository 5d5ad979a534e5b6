import { ApiError } from './api-error.js';

/**
 * `fetch` failed, or the body was cut off.
 * @example if (error instanceof NetworkError) console.log(error.cause);
 */
export class NetworkError extends ApiError {
  override name = 'NetworkError';
  declare readonly cause: unknown;

  constructor(message: string, details: { cause: unknown }) {
    super(message, details);
  }
}
