import { readPrefix, type Key } from '../keys/descriptors.js';
import type { LinkedClient } from '../keys/link.js';
import type { Call } from './request/call.js';
import type { ClientOptions } from './options.js';
import { refuse } from './refuse.js';

/** What a definition does for its client. An OpenAPI client has none, and so carries no code for it. */
export interface Routes {
  /** How the last segment is sent, if the definition names it. */
  spell(segments: string[]): string | undefined;
  /** Sends a call as its endpoint declares. */
  send(call: Call): Promise<unknown>;
}

/** What all nodes of one client share. */
export interface Client extends ClientOptions, Partial<Routes>, Pick<LinkedClient, 'hold'> {
  /** The base URL up to its query, with no trailing slash. */
  base: string;
  baseQuery: string | undefined;
  prefix: Key;
  /** The options that are for `fetch`. */
  init: RequestInit;
  /** When the latest request began. */
  usedAt: number;
}

export function createClient(baseUrl: string | URL, options: ClientOptions = {}, routes?: Routes): Client {
  const { apiKey, life, headers, middleware, fetch, prefix, serializeQuery, json, trailingSlash, ...init } = options;
  const [, base, baseQuery] = /^([^?#]*?)\/*(?:\?([^#]*)|#|$)/.exec(`${baseUrl ?? refuse('base URL')}`)!;
  return { ...options, ...routes, base: base!, baseQuery, prefix: readPrefix(prefix), init, usedAt: Date.now() };
}

/** Throws once a temporary client has run out. Comparing times needs no timer, which would keep a process alive. */
export function assertAlive({ life, usedAt }: Client): void {
  if (life != null && !(Date.now() - usedAt < life)) refuse(`client: its life of ${life} ms has expired`);
}
