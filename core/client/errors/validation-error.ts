import { ApiError } from './api-error.js';

/** One complaint of a Standard Schema. */
export interface ValidationIssue {
  readonly message: string;
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined;
}

/**
 * A schema refused the request, which was then not sent, or the response.
 * @example if (error instanceof ValidationError) console.log(error.issues[0]?.message);
 */
export class ValidationError extends ApiError {
  override name = 'ValidationError';
  declare readonly issues: readonly ValidationIssue[];

  constructor(message: string, details: { issues: readonly ValidationIssue[] }) {
    super(message, details);
  }
}
