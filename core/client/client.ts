import { readPrefix, type Key } from '../keys/descriptors.js';
import type { Call } from './call.js';
import type { ClientOptions } from './options.js';
import type { Path } from './wire/path.js';

/** What a definition says about one call. An OpenAPI client has none, and so carries no code for it. */
export interface Contract {
  /** Rejects if a schema refuses the query or the data. */
  checkRequest?: ((call: Call) => Promise<void>) | undefined;
  /** Gives a response's value, or rejects if its schema refuses it. */
  checkResponse?: ((body: unknown) => Promise<unknown>) | undefined;
  /** Gives the value of a failure that the endpoint declares, or `undefined` for any other. */
  recognizeError?: ((body: unknown) => Promise<{ value: unknown } | undefined>) | undefined;
  /** Whether the response's example is a string. */
  expectsText: boolean;
}

/** A definition, as the client consults it. */
export interface Routes {
  /** How the last segment is sent, if the definition names it. */
  spell(segments: string[]): string | undefined;
  /** Throws if the endpoint is not declared. */
  contract(endpoint: Endpoint, call: Call): Contract;
}

/** What all nodes of one client share. */
export interface Client {
  /** The base URL up to its query, with no trailing slash. */
  base: string;
  baseQuery: string;
  prefix: Key;
  options: ClientOptions;
  /** The options that are for `fetch`. */
  defaults: RequestInit;
  routes: Routes | undefined;
  lastRequestAt: number;
}

/** One method on one path. */
export interface Endpoint {
  client: Client;
  path: Path;
  method: string;
}

const CLIENT_ONLY = /^(apiKey|life|headers|middleware|fetch|prefix|serializeQuery|json|trailingSlash)$/;

export function createClient(baseUrl: string | URL, options: ClientOptions = {}, routes?: Routes): Client {
  if (typeof baseUrl !== 'string' && !(baseUrl instanceof URL)) throw new TypeError(`Invalid base URL: ${baseUrl}`);
  if (!((options.life ?? 0) >= 0)) throw new TypeError(`Invalid life: ${options.life}`);
  const [, base, baseQuery] = /^([^?#]*?)\/*(?:\?([^#]*))?(?:#|$)/.exec(`${baseUrl}`)!;
  return {
    base: base!,
    baseQuery: baseQuery ?? '',
    prefix: readPrefix(options.prefix),
    options: { ...options },
    defaults: Object.fromEntries(Object.entries(options).filter(([name]) => !CLIENT_ONLY.test(name))),
    routes,
    lastRequestAt: Date.now(),
  };
}

/** Throws once a temporary client has run out. Comparing times needs no timer, which would keep a process alive. */
export function assertAlive({ options: { life }, lastRequestAt }: Client): void {
  if (life != null && Date.now() - lastRequestAt >= life) {
    throw new TypeError(`This client has expired: its life of ${life} ms ran out`);
  }
}

/** Starts an error's message: `GET /posts/5`. The base URL and the query stay out, as they may hold secrets. */
export function labelOf({ method, path }: Endpoint): string {
  return `${method} ${path.encoded || '/'}`;
}
