import type { Key } from '../keys/descriptors.js';
import { isPlainObject } from '../keys/plain-data.js';
import type { Call } from './call.js';
import type { Client, Endpoint } from './client.js';
import { toJson } from './wire/body.js';
import { headerEntries, mergeHeaders } from './wire/headers.js';

// Users persist keys, so everything written here is a stored format. docs/keys.md describes it.

const CREDENTIAL = /^((proxy-)?authorization|cookie|x-api-key)$/;

/** TanStack's hash loses a property named `__proto__`. It gets one more `~`, as do its escaped forms. */
function escapeName(name: string): string {
  return /^~*__proto__$/.test(name) ? `~${name}` : name;
}

function queryPart(search: string): object {
  const query: Record<string, string | string[]> = {};
  new URLSearchParams(`?${search}`).forEach((value, given) => {
    const name = escapeName(given);
    const earlier = Object.hasOwn(query, name) ? query[name] : undefined;
    if (Array.isArray(earlier)) earlier.push(value);
    else query[name] = earlier === undefined ? value : [earlier, value];
  });
  return query;
}

function dataPart(json: string): unknown {
  // A custom `stringify` may write numbers that parsing would round to one another. Its text then stands as it is.
  if (JSON.stringify(JSON.parse(json)) !== json) return json;
  return JSON.parse(json, (_, value: unknown) =>
    isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).map(([name, item]) => [escapeName(name), item]))
      : value,
  );
}

/** A removed header stands as `null`, where the client may have had one to remove. */
function headersPart({ options }: Client, call: Call): object | undefined {
  const own = mergeHeaders(new Headers(), call.headers);
  const defaults = typeof options.headers !== 'function' && mergeHeaders(new Headers(), headerEntries(options.headers));
  const entries = call.headers
    .map(([name]) => name.toLowerCase())
    .filter((name) => !CREDENTIAL.test(name) && (own.has(name) || !defaults || defaults.has(name)))
    .map((name) => [escapeName(name), own.get(name)]);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** The key of a call. It fixes the call's JSON, so that the request says what the key says. */
export function keyOf({ client, path, method }: Endpoint, call: Call): Key {
  const request: Record<string, unknown> = { method };
  if (call.search) request.query = queryPart(call.search);
  if (call.data !== undefined) request.data = dataPart((call.json = toJson(call.data, client.options)));
  if (call.parse !== 'json') request.parse = call.parse;
  const headers = call.headers.length && headersPart(client, call);
  if (headers) request.headers = headers;
  return [...client.prefix, ...path.segments, request];
}

/** What a write outdates: everything at or under its path, and each path above it by itself. */
export function outdatedBy({ client: { prefix }, path: { segments } }: Endpoint): Key[] {
  // The empty key would match the whole cache, and `[{}]` every other prefix that starts with an object.
  if (!prefix.length && !segments.length) return ['GET', 'HEAD', 'POST'].map((method) => [{ method }]);
  const keys: Key[] = [[...prefix, ...segments]];
  // `{}` matches any request object, and no further segment.
  for (let length = segments.length - 1; length > 0; length--) keys.push([...prefix, ...segments.slice(0, length), {}]);
  return keys;
}
