import { snapshot } from '../keys/plain-data.js';
import { assertAlive, labelOf, type Endpoint } from './client.js';
import type { FetchOptions } from './options.js';
import { headerEntries, type HeaderEntries, type HeadersInput } from './wire/headers.js';
import { searchOf } from './wire/url.js';

/** How a response is read: `api.logo.get({ parse: 'blob' })`. */
export type Parse = 'json' | 'text' | 'blob' | 'arrayBuffer' | 'formData' | 'raw' | 'full';

/** A method's argument, as any endpoint might take it. */
export interface CallInput extends FetchOptions {
  query?: unknown;
  data?: unknown;
  parse?: Parse;
  headers?: HeadersInput;
}

/** A method's argument, checked and taken apart. Both the key and the request are made from it. */
export interface Call {
  query: unknown;
  search: string;
  data: unknown;
  /** `data` as JSON, once a key has fixed it. */
  json?: string | undefined;
  parse: Parse;
  headers: HeaderEntries;
  init: RequestInit;
}

export function readCall(endpoint: Endpoint, input: CallInput | undefined): Call {
  const { client, method, path } = endpoint;
  const refuse = (reason: string): never => {
    throw new TypeError(`${labelOf(endpoint)}: ${reason}`);
  };

  assertAlive(client);
  if (input != null && typeof input !== 'object') {
    refuse(
      `a slug goes before the verb, as in ${['api', ...path.segments].join('.')}(${input}).${method.toLowerCase()}()`,
    );
  }
  const { query, data, parse = 'json', headers, ...rest } = input ?? {};
  if (!/^(json|text|blob|arrayBuffer|formData|raw|full)$/.test(parse)) refuse(`unknown parse "${parse}"`);
  if ((rest as RequestInit).body != null) refuse('pass the body as data');
  if (data !== undefined && (method === 'GET' || method === 'HEAD')) refuse("it can't have data");

  const init: Record<string, unknown> = { ...client.defaults };
  for (const [name, value] of Object.entries(rest)) if (value !== undefined) init[name] = value;
  return { query, search: searchOf(client, query), data, parse, headers: headerEntries(headers), init };
}

/** Detaches a call from the caller's objects, for a request that is not sent at once. */
export function fixCall(call: Call): Call {
  return { ...call, query: snapshot(call.query), data: snapshot(call.data) };
}
