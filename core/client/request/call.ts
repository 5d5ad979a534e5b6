import { snapshot } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import { unlessThrown } from '../../values/unless-thrown.js';
import { assertAlive, type Client } from '../client.js';
import type { FetchOptions } from '../options.js';
import type { Payload } from '../wire/body.js';
import { headerEntries, type HeaderEntries, type HeadersInput } from '../wire/headers.js';
import { toJson } from '../wire/json.js';
import type { Path } from '../wire/path.js';
import { copyBytes } from '../wire/platform-body.js';
import { toFields } from '../wire/query-string.js';
import { searchOf, type Search } from '../wire/url.js';

/**
 * How a response is read.
 * @example const parse: Parse = 'blob'; await api.logo.get({ parse });
 */
export type Parse = 'json' | 'text' | 'blob' | 'arrayBuffer' | 'formData' | 'raw' | 'full';

const PARSE_MODES: Parse[] = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'raw', 'full'];

/** A method's argument, as any endpoint might take it. */
export interface CallInput extends FetchOptions {
  query?: unknown;
  data?: unknown;
  parse?: Parse;
  headers?: HeadersInput;
  fetch?: Client['fetch'];
}

/** One use of a method, checked and taken apart. Both the key and the request are made from it. */
export interface Call extends Payload {
  client: Client;
  path: Path;
  method: string;
  /** Starts an error's message: `GET /posts/5`. The base URL and the query stay out, as they may hold secrets. */
  label: string;
  query: unknown;
  /** The query as it is sent. */
  search: Search;
  parse: Parse;
  headers: HeaderEntries;
  /** The fields for `fetch`, the client's included. A call's own `fetch` is among them until `transport.ts`. */
  init: RequestInit;
  /** Set for queries and mutations. TanStack keeps their results, so no failure resolves and no cookie is in them. */
  isForCache?: boolean;
  /** What the caller gave, where a table has put what is sent in its place. */
  asked?: { path: Path; headers: HeaderEntries; parse: Parse | undefined };
  /** Sees the response before its body is read. */
  onResponse?: (response: Response) => void;
  /** Turns a body's text into its value, where that is not plain JSON. */
  parseText?: (text: string, response: Response) => unknown;
}

/** Checks a method's argument, and adds the client's defaults for `fetch`. */
export function readCall(client: Client, path: Path, method: string, input: CallInput | undefined): Call {
  const label = `${method} ${path.encoded || '/'}`;
  const { query, data, parse = 'json', headers, ...init } = input ?? {};

  assertAlive(label, client);
  if (input != null && typeof input !== 'object') {
    refuse(label, `pass a slug before the method, as in …(5).${method.toLowerCase()}()`);
  }
  if (!PARSE_MODES.includes(parse)) refuse(label, `parse "${parse}" is not one of ${PARSE_MODES}`);
  if ((init as RequestInit).body) refuse(label, 'pass the request body as "data", not "body"');
  if (data !== undefined && isRead(method)) refuse(label, 'this method has no body. Pass "query", not "data"');

  const fields = init as Record<string, unknown>;
  for (const name in client.init) {
    if (fields[name] === undefined) fields[name] = client.init[name as keyof RequestInit];
  }
  const search = searchOf(label, path, query, client.serializeQuery);
  return { client, path, method, label, query, search, data, parse, headers: headerEntries(headers), init };
}

/** Whether a method only reads, and so has no body. */
export function isRead(method: string): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Detaches a call from the caller's objects, for a request that is not sent at once. */
export function snapshotCall(given: Call): Call {
  const { label, client, data } = given;
  const call = { ...given, query: snapshot(given.query), data: copyBytes(data) ?? snapshot(data) };
  // An instance of a class can't be copied, so it is written now. A `headers` function may yet ask for either form.
  // If one that can't be written is needed, sending meets the error again.
  if (data !== undefined) {
    call.json ??= unlessThrown(() => toJson(label, data, client.json?.stringify));
    call.fields ??= unlessThrown(() => toFields(label, data, true));
  }
  return call;
}
