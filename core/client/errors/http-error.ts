import { ApiError } from './api-error.js';

/**
 * The server answered with a status outside 2xx.
 * @example if (error instanceof HttpError) console.log(error.status, error.body);
 */
export class HttpError extends ApiError {
  override name = 'HttpError';
  declare readonly status: number;
  declare readonly headers: Headers;
  /** JSON if it parses, else text; `undefined` if it is empty or was cut off. */
  declare readonly body: unknown;

  constructor(message: string, { status, ...details }: { status: number; headers: Headers; body: unknown }) {
    super(message, details);
    this.status = status;
  }
}

/**
 * The type of a hook's `error`. It carries the error bodies that an endpoint declares, for `isHttpError`.
 * @example const reason = (error: CallError<{ 404: Missing }>) => isHttpError(error, 404) && error.body.reason;
 */
export interface CallError<Bodies = unknown> extends Error {
  /** Never set. */
  readonly '~bodies'?: Bodies;
}

/** The range that holds a status: `404` → `'4XX'`. */
type RangeOf<Status extends number> = `${Status}` extends `${infer Digit}${string}` ? `${Digit}XX` : never;

/** The body declared for a status, else for its range, else as the default: `{ 404: Missing }`, `404` → `Missing`. */
type BodyOf<Bodies, Status extends number> = Status extends keyof Bodies
  ? Bodies[Status]
  : `${Status}` extends keyof Bodies
    ? Bodies[`${Status}`]
    : [RangeOf<Status> & keyof Bodies] extends [never]
      ? Bodies extends { default: infer Body }
        ? Body
        : unknown
      : Bodies[RangeOf<Status> & keyof Bodies];

/**
 * Whether `error` is an `HttpError`, with `status` if one is given. Narrows `body` to what that status declares.
 * One that a server render has passed to the browser counts too, though its `headers` and `body` stay behind.
 * @example if (isHttpError(query.error, 404)) console.log(query.error.body.message);
 */
export function isHttpError<Bodies = unknown, Status extends number = number>(
  error: CallError<Bodies> | NonNullable<unknown> | null | undefined,
  status?: Status,
): error is HttpError & { readonly status: Status; readonly body: NarrowedBody<Bodies, Status> } {
  const candidate = error as Partial<HttpError> | null | undefined;
  // A serialiser keeps an error's name and status, but not its class.
  const isCopy = candidate?.name === 'HttpError' && typeof candidate.status === 'number';
  return (isCopy || error instanceof HttpError) && (status === undefined || candidate!.status === status);
}

/** Without a status, any declared body if a default covers the rest. The `any` of a `.catch` declares nothing. */
type NarrowedBody<Bodies, Status extends number> = 0 extends 1 & Bodies
  ? unknown
  : number extends Status
    ? 'default' extends keyof Bodies
      ? Bodies[keyof Bodies]
      : unknown
    : BodyOf<Bodies, Status>;
