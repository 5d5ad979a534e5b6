import { isCloneable } from './cloneable.js';
import { UNAUTHORIZED } from './verdict.js';

/**
 * Why a write's latest attempt did not succeed.
 * @example { name: 'HttpError', message: 'POST /tasks: the server answered with status 422.', status: 422, body }
 */
export interface OutboxError {
  name: string;
  message: string;
  /** The response's, if the server answered outside 2xx. */
  status?: number | undefined;
  body?: unknown;
}

/** What is stored of an error, and told to other tabs. */
export function describeError(error: unknown): OutboxError {
  const { name = 'Error', message = String(error), status, body } = Object(error) as Partial<OutboxError>;
  const described = { name: String(name), message: String(message) };
  // The start of a 2xx answer may be a secret that the server has just issued, and a 401 may quote the one it refuses.
  if (typeof status !== 'number') return described;
  return { ...described, status, body: status !== UNAUTHORIZED && isCloneable(body) ? body : undefined };
}

/** An error of another tab, or a stored one, as something to throw. */
export function reviveError({ name, message, status, body }: Partial<OutboxError> = {}): Error {
  if (name === 'AbortError') return new DOMException(message, name);
  const error = Object.assign(new Error(message), { name, status });
  // Loggers skip it, as they do the body of the original.
  return Object.defineProperty(error, 'body', { value: body });
}
