import type { Key } from '../../keys/descriptors.js';
import { headerEntries, mergeHeaders, type HeadersInput } from '../wire/headers.js';
import { toJson } from '../wire/json.js';
import type { Call } from './call.js';

// Users persist keys, so everything written here is a stored format. docs/keys.md describes it.

const CREDENTIAL = /^((proxy-)?authorization|cookie|x-api-key)$/;

// TanStack's hash loses a property named `__proto__`. So that name gets a `~` in front, as do its escaped forms.
const PROTO_NAME = /^~*__proto__$/;
const PROTO_NAME_IN_JSON = /([{,]")(~*__proto__":)/g;

/** Fields as an object, in which a repeated name holds an array. Without any field, it is `undefined`. */
export function group(fields: Iterable<readonly [string, unknown]>): object | undefined {
  let groups: Record<string, unknown> | undefined;
  for (const [given, value] of fields) {
    const name = PROTO_NAME.test(given) ? `~${given}` : given;
    groups ??= {};
    const earlier = groups[name];
    if (!Object.hasOwn(groups, name)) groups[name] = value;
    else if (Array.isArray(earlier)) earlier.push(value);
    else groups[name] = [earlier, value];
  }
  return groups;
}

function dataPart({ label, client, data, json = toJson(label, data, client.json?.stringify) }: Call): unknown {
  // A custom `stringify` may write numbers that parsing would round to one another. Its text then stands as it is.
  const survivesParsing = JSON.stringify(JSON.parse(json)) === json;
  return survivesParsing ? JSON.parse(json.replace(PROTO_NAME_IN_JSON, '$1~$2')) : json;
}

/** A removed header stands as `null`, where the client may have had one to remove. */
function headersPart({ label, client, headers }: Call): object | undefined {
  const own = mergeHeaders(label, new Headers(), headers);
  const defaults = mergeHeaders(label, new Headers(), headerEntries(client.headers as HeadersInput));
  const changesRequest = (name: string): boolean =>
    own.has(name) || defaults.has(name) || typeof client.headers === 'function';

  const names = [...new Set(headers.map(([name]) => name.toLowerCase()))];
  const keyed = names.filter((name) => !CREDENTIAL.test(name) && changesRequest(name));
  return group(keyed.map((name) => [name, own.get(name)]));
}

/** The key of a call: its prefix, its segments, and one object for the rest of the request. */
export function keyOf(call: Call): Key {
  const request: Record<string, unknown> = { method: call.method };
  const query = group(call.search.fields);
  const headers = call.headers.length && headersPart(call);
  if (query) request.query = query;
  if (call.data !== undefined) request.data = dataPart(call);
  if (call.parse !== 'json') request.parse = call.parse;
  if (headers) request.headers = headers;
  return [...call.client.prefix, ...call.path.segments, request];
}
