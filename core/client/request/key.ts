import type { Key } from '../../keys/descriptors.js';
import type { Call } from './call.js';
import { toJson } from '../wire/body.js';
import { headerEntries, mergeHeaders, type HeadersInput } from '../wire/headers.js';

// Users persist keys, so everything written here is a stored format. docs/keys.md describes it.
//
// TanStack's hash loses a property named `__proto__`. So that name gets a `~` in front, as do its escaped forms.

const CREDENTIAL = /^((proxy-)?authorization|cookie|x-api-key)$/;

/** Fields as an object, in which a repeated name holds an array. */
export function group(fields: Iterable<readonly [string, unknown]>): object | undefined {
  let groups: Record<string, unknown> | undefined;
  for (const [given, value] of fields) {
    const name = /^~*__proto__$/.test(given) ? `~${given}` : given;
    groups ??= {};
    groups[name] = Object.hasOwn(groups, name) ? [groups[name], value].flat() : value;
  }
  return groups;
}

function dataPart(json: string): unknown {
  // A custom `stringify` may write numbers that parsing would round to one another. Its text then stands as it is.
  return JSON.stringify(JSON.parse(json)) === json
    ? JSON.parse(json.replace(/([{,]")(~*__proto__":)/g, '$1~$2'))
    : json;
}

/** A removed header stands as `null`, where the client may have had one to remove. */
function headersPart({ client, headers }: Call): object | undefined {
  const own = mergeHeaders(new Headers(), headers);
  const defaults = mergeHeaders(new Headers(), headerEntries(client.headers as HeadersInput));
  const names = [...new Set(headers.map(([name]) => name.toLowerCase()))].filter(
    (name) => !CREDENTIAL.test(name) && (own.has(name) || defaults.has(name) || typeof client.headers === 'function'),
  );
  return group(names.map((name) => [name, own.get(name)]));
}

/** The key of a call. It fixes the call's JSON, so that the request says what the key says. */
export function keyOf(call: Call): Key {
  const request: Record<string, unknown> = { method: call.method };
  const query = group(call.search.fields);
  const headers = call.headers.length && headersPart(call);
  if (query) request.query = query;
  if (call.data !== undefined) request.data = dataPart((call.json = toJson(call)));
  if (call.parse !== 'json') request.parse = call.parse;
  if (headers) request.headers = headers;
  return [...call.client.prefix, ...call.path.segments, request];
}

/** What a write outdates: everything at or under its path, and each path above it by itself. */
export function outdatedBy({ client: { prefix }, path: { segments } }: Call): Key[] {
  const whole = [...prefix, ...segments];
  // The empty key would match the whole cache, and `[{}]` every other prefix that starts with an object.
  if (!whole.length) return ['GET', 'HEAD', 'POST'].map((method) => [{ method }]);
  // `{}` matches any request object, and no further segment.
  return [whole, ...segments.slice(1).map((_, index) => [...whole.slice(0, -1 - index), {}])];
}
