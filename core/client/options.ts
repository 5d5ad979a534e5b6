import type { Key } from '../keys/descriptors.js';
import type { HeadersInput } from './wire/headers.js';

/** The fields of `RequestInit` that are the user's to set. The verb gives the method, and `data` the body. */
export type FetchOptions = {
  [Name in Exclude<keyof RequestInit, 'method' | 'body' | 'headers'>]?: RequestInit[Name] | undefined;
};

/**
 * A request on its way through middleware: a plain object, so `{ ...request }` copies it.
 * @example next({ ...request, url: request.url.replace('/v1/', '/v2/') })
 */
export interface ApiRequest extends RequestInit {
  url: string;
  method: string;
  headers: Headers;
}

/**
 * Wraps every request of a client. The first in the list is the outermost.
 * @example const log: Middleware = (request, next) => (console.log(request.url), next(request));
 */
export type Middleware = (request: ApiRequest, next: (request: ApiRequest) => Promise<Response>) => Promise<Response>;

/**
 * The options of `build` and `openapi`. Any `RequestInit` field is a default for every request.
 * @example openapi<paths>('/api', { credentials: 'include', middleware: [retry(2)] })
 */
export interface ClientOptions extends FetchOptions {
  /** Sent as `Authorization: Bearer …`. */
  apiKey?: string | undefined;
  /** Milliseconds without a request, after which the client can no longer be used. */
  life?: number | undefined;
  /** Headers for every request, or a function that is asked at each one. */
  headers?: HeadersInput | (() => HeadersInput | undefined | Promise<HeadersInput | undefined>) | undefined;
  middleware?: readonly Middleware[] | undefined;
  /** By default the global `fetch`, looked up at each request. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** The leading segments of every key, which tell two APIs or two users in one cache apart. */
  prefix?: Key | undefined;
  /** Writes the query string, in place of the default. */
  serializeQuery?(this: void, query: Record<string, unknown>): string;
  /** In place of `JSON`, for big integers and dates. */
  json?: { parse?(this: void, text: string): unknown; stringify?(this: void, value: unknown): string | undefined };
  /** Ends every path with `/`. */
  trailingSlash?: boolean | undefined;
}

/** The options of `build`. */
export type BuildOptions = ClientOptions & {
  /** In place of the base URL given to `papi`, as a server and a browser reach one API differently. */
  baseUrl?: string | URL | undefined;
};
