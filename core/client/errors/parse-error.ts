import { ApiError } from './api-error.js';

/** How much of an unreadable body a `ParseError` keeps. */
export const EXCERPT_LENGTH = 200;

/**
 * The body of a 2xx response can't be read.
 * @example if (error instanceof ParseError) console.log(error.contentType, error.body);
 */
export class ParseError extends ApiError {
  override name = 'ParseError';
  declare readonly contentType: string | null;
  /** The start of the body. */
  declare readonly body: string;

  constructor(message: string, details: { contentType: string | null; body: string; cause?: unknown }) {
    super(message, details);
  }
}
