import { snapshot } from '../../values/plain-data.js';
import { assertAlive, type Client } from '../client.js';
import type { FetchOptions } from '../options.js';
import { refuse } from '../refuse.js';
import { headerEntries, type HeaderEntries, type HeadersInput } from '../wire/headers.js';
import type { Path } from '../wire/path.js';
import { searchOf, type Search } from '../wire/url.js';

/**
 * How a response is read.
 * @example const parse: Parse = 'blob'; await api.logo.get({ parse });
 */
export type Parse = 'json' | 'text' | 'blob' | 'arrayBuffer' | 'formData' | 'raw' | 'full';

/** A method's argument, as any endpoint might take it. */
export interface CallInput extends FetchOptions {
  query?: unknown;
  data?: unknown;
  parse?: Parse;
  headers?: HeadersInput;
  fetch?: Client['fetch'];
}

/** One use of a method, checked and taken apart. Both the key and the request are made from it. */
export interface Call {
  client: Client;
  path: Path;
  method: string;
  /** Starts an error's message: `GET /posts/5`. The base URL and the query stay out, as they may hold secrets. */
  label: string;
  query: unknown;
  search: Search;
  data: unknown;
  parse: Parse;
  headers: HeaderEntries;
  /** The fields for `fetch`, the client's included. */
  init: RequestInit;
  /** `data` as JSON, once a key has fixed it. */
  json?: string;
  /** Set for queries and mutations, in which no failure resolves. */
  rejectAll?: boolean;
  /** Sees the response before its body is read. */
  onResponse?: (response: Response) => void;
  /** Turns a body's text into its value, where that is not plain JSON. */
  read?: (text: string, response: Response) => unknown;
}

export function readCall(client: Client, path: Path, method: string, input: CallInput | undefined): Call {
  const label = `${method} ${path.encoded || '/'}`;
  const { query, data, parse = 'json', headers, ...init } = input ?? {};

  assertAlive(client);
  if (input != null && typeof input !== 'object')
    refuse(`call of ${label}: write …(${input}).${method.toLowerCase()}()`);
  if (!/^(json|text|blob|arrayBuffer|formData|raw|full)$/.test(parse)) refuse(`parse "${parse}"`);
  if ((init as RequestInit).body) refuse('body: pass it as data');
  if (data !== undefined && (method === 'GET' || method === 'HEAD')) refuse(`data for ${label}`);

  const fields = init as Record<string, unknown>;
  for (const name in client.init) if (fields[name] === undefined) fields[name] = client.init[name as keyof RequestInit];
  return {
    client,
    path,
    method,
    label,
    query,
    search: searchOf(client, query),
    data,
    parse,
    headers: headerEntries(headers),
    init,
  };
}

/** Detaches a call from the caller's objects, for a request that is not sent at once. */
export function fixCall(call: Call): Call {
  return { ...call, query: snapshot(call.query), data: snapshot(call.data) };
}
