import { readPrefix, type Key } from '../keys/descriptors.js';
import type { LinkedClient } from '../keys/link.js';
import { refuse } from '../values/refuse.js';
import type { ClientOptions } from './options.js';
import { splitQuery } from './wire/path.js';
import type { UrlBase } from './wire/url.js';

/** What all nodes of one client share. */
export interface Client extends ClientOptions, UrlBase, Pick<LinkedClient, 'hold'> {
  prefix: Key;
  /** The options that are for `fetch`. */
  init: RequestInit;
  /** When the latest request began. */
  usedAt: number;
  /** Whether it has told of a redirect to a trailing slash, which it does once. */
  hasWarned?: boolean;
}

export function createClient(baseUrl: string | URL, options: ClientOptions = {}): Client {
  if (baseUrl == null) throw new TypeError('The base URL is missing.');
  // What is left over goes to `fetch`, so each option of ours must be named here.
  const { apiKey, life, headers, middleware, fetch, prefix, serializeQuery, json, trailingSlash, ...init } = options;
  const [address, baseQuery] = splitQuery(`${baseUrl}`);
  const base = address.replace(/\/+$/, '');
  return { ...options, base, baseQuery, prefix: readPrefix(prefix), init, usedAt: Date.now() };
}

/** Throws once a temporary client has run out. Comparing times needs no timer, which would keep a process alive. */
export function assertAlive(label: string, { life, usedAt }: Client): void {
  const isAlive = life == null || Date.now() - usedAt < life;
  if (!isAlive) refuse(label, `the client's "life" is over. Build a new one`);
}
