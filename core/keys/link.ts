import type { Key, MutationDescriptor } from './descriptors.js';

// How collections and the outbox reach a client without importing it: each method of a client, and the `mutationFn` of
// each of its descriptors, carries a `Link`.

/** A place in an API. */
export interface Path {
  /** Unencoded, as they stand in keys: `['users', 'a b']`. */
  segments: string[];
  /** By the index of their segment, the slugs that were given as numbers. */
  slugs?: Record<number, unknown> | undefined;
  /** As it is sent, without the base URL: `/users/a%20b`. */
  encoded: string;
  /** Whether an OpenAPI document spells it with a trailing slash. */
  trailingSlash?: boolean;
}

/** What a caller asked for, before anything of the client's own is added: no base URL, no default header. */
export interface PlainRequest {
  /** In upper case. */
  method: string;
  path: Path;
  query?: unknown;
  data?: unknown;
  /** In a descriptor's request, `data` as it was written when the descriptor was made, if it can be JSON. */
  json?: string | undefined;
  parse?: string;
  /** The call's own. */
  headers?: (readonly [name: string, value: unknown])[];
  /** The fields for `fetch`. */
  init?: RequestInit;
}

export interface LinkedClient {
  prefix: Key;
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  json?: { parse?(text: string): unknown; stringify?(value: unknown): string | undefined };
  /**
   * Set by a collection, for requests that name a draft. It is asked before any schema or the network sees a request,
   * and may promise another to go in its place.
   */
  hold?: (request: PlainRequest) => Promise<PlainRequest> | undefined;
}

export interface Link {
  client: LinkedClient;
  /** A descriptor's whole request. A method's has only `method` and `path`. */
  request: PlainRequest;
  /** Describes any write of this client. `onResponse` sees the response before its body is read. */
  describe(request: PlainRequest, onResponse?: (response: Response) => void): MutationDescriptor;
}

export const LINK = /* @__PURE__ */ Symbol('link');

/** The link of a client's method or of a descriptor's `mutationFn`. Nothing else has one. */
export function linkOf(source: unknown): Link | undefined {
  return (source as { [LINK]?: Link } | undefined)?.[LINK];
}

/** A request as a message names it: `PATCH /tasks/5`. */
export function labelOf({ method, path }: Pick<PlainRequest, 'method' | 'path'>): string {
  return `${method} ${path.encoded || '/'}`;
}
