import type { Call } from '../call.js';
import type { ClientOptions } from '../options.js';
import { isJsonType } from './headers.js';
import { toFields, toQueryString } from './query-string.js';

const CONTENT_TYPE = 'content-type';

/** Whether a body can be read only once: a web stream, or an async iterable such as a Node stream. */
export function isStream(body: unknown): boolean {
  return body instanceof ReadableStream || Symbol.asyncIterator in Object(body);
}

/** The name of a built-in object's class, from any realm: `Blob`, `Map`; `Object` for a user's own class. */
function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `fetch` sends `data` by itself. */
function isPlatformBody(data: unknown): data is BodyInit {
  return (
    /^(FormData|URLSearchParams|Blob|File|ArrayBuffer)$/.test(classOf(data)) ||
    ArrayBuffer.isView(data) ||
    isStream(data)
  );
}

/** Stops `JSON.stringify` at a `Map`, a `File` or the like, which it would write as `{}`. */
function refuseOpaque(name: string, value: unknown): unknown {
  if (value && typeof value === 'object' && !/^(Object|Array)$/.test(classOf(value))) {
    throw new TypeError(`Can't send the ${classOf(value)} "${name || 'data'}" as JSON`);
  }
  return value;
}

export function toJson(data: unknown, options: ClientOptions): string {
  const stringify = options.json?.stringify;
  const text = isPlatformBody(data) ? undefined : (stringify ?? JSON.stringify)(data);
  if (text === undefined) throw new TypeError(`data (${classOf(data)}) is not JSON`);
  // A replacer slows `JSON.stringify` down several times, so it runs only where something may have been lost.
  if (!stringify && text.includes('{}')) JSON.stringify(data, refuseOpaque);
  return text;
}

/** Encodes a call's `data` as the content type in `headers` asks, and leaves there the type to send. */
export function encodeBody(call: Call, headers: Headers, options: ClientOptions): BodyInit {
  let { data } = call;
  const type = headers.get(CONTENT_TYPE) ?? '';

  if (!isPlatformBody(data)) {
    if (typeof data === 'string' && type && !isJsonType(type)) return data;
    if (/^application\/x-www-form-urlencoded/i.test(type)) return toQueryString(data);
    if (!/^multipart\/form-data/i.test(type)) {
      if (!type) headers.set(CONTENT_TYPE, 'application/json');
      return call.json ?? toJson(data, options);
    }
    const form = new FormData();
    for (const [name, value] of toFields(data, true)) form.append(name, value);
    data = form;
  }

  // Only the call itself can name a platform body's type, and only the platform knows a form's boundary.
  const hasOwnType = call.headers.some(([name]) => name.toLowerCase() === CONTENT_TYPE);
  if (!hasOwnType || classOf(data) === 'FormData') headers.delete(CONTENT_TYPE);
  return data as BodyInit;
}
