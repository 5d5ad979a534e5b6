import type { Call } from '../request/call.js';
import { refuse } from '../refuse.js';
import { isJsonType } from './headers.js';
import { toFields, toQueryString } from './query-string.js';

/** Whether a body can be read only once: a web stream, or an async iterable such as a Node stream. */
export function isStream(body: unknown): boolean {
  return body instanceof ReadableStream || Symbol.asyncIterator in Object(body);
}

/** The tag of a built-in class, from any realm: `Blob`, `Map`. Plain objects, arrays and a user's classes have none. */
function tagOf(value: unknown): string | undefined {
  return (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
}

/** Whether `fetch` sends `data` by itself. */
function isPlatformBody(data: unknown): data is BodyInit {
  const tag = tagOf(data);
  return (tag && /^(FormData|URLSearchParams|Blob|File)$|Array|DataView/.test(tag)) || isStream(data);
}

export function toJson({ client, data }: Call): string {
  const stringify = client.json?.stringify;
  const text = (!isPlatformBody(data) && (stringify ?? JSON.stringify)(data)) || refuse('data: not JSON');
  // A `Map`, a `File` or the like comes out as `{}`, and a typed array as `{"0":…}`. Looking for them is slow.
  if (!stringify && /{(}|"0":)/.test(text)) {
    JSON.stringify(data, (name, value) =>
      tagOf(value) ? refuse(`data: ${tagOf(value)} "${name}" is not JSON`) : value,
    );
  }
  return text;
}

/** Encodes a call's `data` as the content type in `headers` asks, and leaves there the type to send. */
export function encodeBody(call: Call, headers: Headers): BodyInit {
  let { data } = call;
  const type = headers.get('content-type');

  if (!isPlatformBody(data)) {
    if (!type) headers.append('content-type', 'application/json');
    else if (typeof data === 'string' && !isJsonType(type)) return data;
    else if (/form-urlencoded/i.test(type)) return toQueryString(toFields(data));
    if (!type || !/\/form-data/i.test(type)) return call.json ?? toJson(call);
    const form = new FormData();
    for (const [name, value] of toFields(data, true)) form.append(name, value);
    data = form;
  }

  // Only the call itself can name a platform body's type, and only the platform knows a form's boundary.
  const hasOwnType = call.headers.some(([name]) => name.toLowerCase() === 'content-type');
  if (!hasOwnType || tagOf(data) === 'FormData') headers.delete('content-type');
  return data as BodyInit;
}
