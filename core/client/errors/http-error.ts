import { ApiError } from './api-error.js';

/**
 * The server answered with a status outside 2xx.
 * @example if (error instanceof HttpError) console.log(error.status, error.body);
 */
export class HttpError<Status extends number = number, Body = unknown> extends ApiError {
  override name = 'HttpError';
  declare readonly status: Status;
  declare readonly headers: Headers;
  /** JSON if it parses, else text; `undefined` if it is empty or was cut off. */
  declare readonly body: Body;

  constructor(message: string, { status, ...details }: { status: Status; headers: Headers; body: Body }) {
    super(message, details);
    this.status = status;
  }
}

/** The type of a hook's `error`. It carries the error bodies that an endpoint declares, for `isHttpError`. */
export interface CallError<Bodies = unknown> extends Error {
  /** Never set. */
  readonly '~bodies'?: Bodies;
}

/** The range that holds a status: `404` → `'4XX'`. */
type RangeOf<Status extends number> = `${Status}` extends `${infer Digit}${string}` ? `${Digit}XX` : never;

/** The body declared for a status, else for its range, else as the default: `{ 404: Missing }`, `404` → `Missing`. */
type BodyOf<Bodies, Status extends number> = 0 extends 1 & Bodies
  ? unknown
  : Status extends keyof Bodies
    ? Bodies[Status]
    : [RangeOf<Status> & keyof Bodies] extends [never]
      ? Bodies extends { default: infer Body }
        ? Body
        : unknown
      : Bodies[RangeOf<Status> & keyof Bodies];

/**
 * Whether `error` is an `HttpError`, with `status` if one is given. Narrows `body` to what that status declares.
 * @example if (isHttpError(query.error, 404)) console.log(query.error.body.message);
 */
export function isHttpError<Bodies = unknown, Status extends number = number>(
  error: CallError<Bodies> | NonNullable<unknown> | null | undefined,
  status?: Status,
): error is HttpError<Status, number extends Status ? AnyBodyOf<Bodies> : BodyOf<Bodies, Status>> {
  return error instanceof HttpError && (status === undefined || error.status === status);
}

/** Any declared body, or `unknown` where none is: `{ 404: A; 422: B }` → `A | B`. */
type AnyBodyOf<Bodies> = 0 extends 1 & Bodies
  ? unknown
  : [keyof Bodies] extends [never]
    ? unknown
    : Bodies[keyof Bodies];
