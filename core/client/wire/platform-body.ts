import { kindOf } from '../../values/kind.js';
import { isForm } from '../../values/plain-data.js';

/** By name, so that those of other realms and of polyfills count too. */
const BODY_KINDS = ['FormData', 'URLSearchParams', 'Blob', 'File', 'ArrayBuffer'];

/** Whether a body can be read only once: a web stream, or an async iterable such as a Node stream. */
export function isStream(body: unknown): boolean {
  if (!body || typeof body !== 'object') return false;
  return Symbol.asyncIterator in body || kindOf(body) === 'ReadableStream';
}

/** Whether `fetch` sends `data` by itself. React Native's forms have no name, and are known by their class. */
export function isPlatformBody(data: unknown): data is BodyInit {
  return BODY_KINDS.includes(kindOf(data)) || isForm(data) || ArrayBuffer.isView(data) || isStream(data);
}

/** A copy of `data` if it is a buffer or a typed array, which a caller may fill anew. Else `undefined`. */
export function copyBytes(data: unknown): unknown {
  if (data instanceof ArrayBuffer) return data.slice(0);
  // The `slice` of Node's `Buffer` shares its memory.
  if (ArrayBuffer.isView(data) && 'slice' in data) return Uint8Array.prototype.slice.call(data);
}
