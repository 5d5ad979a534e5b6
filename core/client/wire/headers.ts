import { HEADER_NAME } from '../../values/header-name.js';
import { refuse } from '../../values/refuse.js';

/** A header's value. `undefined` or `null` removes the header. */
export type HeaderValue = string | number | boolean | null | undefined;

/** Headers in any form that `fetch` takes: `{ 'x-page': 2 }`, a `Headers` or a list of pairs. */
export type HeadersInput = Headers | Iterable<readonly [string, string]> | Record<string, HeaderValue>;

export type HeaderEntries = (readonly [name: string, value: HeaderValue])[];

export function headerEntries(source: HeadersInput | undefined): HeaderEntries {
  if (!source) return [];
  return Symbol.iterator in source ? [...(source as Iterable<[string, string]>)] : Object.entries(source);
}

/** HTTP allows no control character but a tab. `Headers` lets most of them through, and `fetch` then fails. */
const SENDABLE_TEXT = /^[\t -~\x80-\xff]*$/;

/** Whether a value's text would say nothing of it. A list or a `URL` has a text of its own. */
function hasNoText(value: unknown): boolean {
  if (typeof value === 'string') return false;
  return typeof value === 'function' || Number.isNaN(value) || `${value}`.includes('[object ');
}

/** Whether the header could be added. The platform's own error quotes the value, which may be a token. */
function tryAppend(headers: Headers, name: string, value: HeaderValue): boolean {
  try {
    headers.append(name, value as string);
    return !hasNoText(value) && SENDABLE_TEXT.test(headers.get(name)!);
  } catch {
    return false;
  }
}

/** Lays `entries` over `headers`: each name replaces what was there, and may be repeated within `entries`. */
export function mergeHeaders(label: string, headers: Headers, entries: HeaderEntries): Headers {
  for (const [name] of entries) {
    // It is not quoted, as it may be a whole line with a token in it.
    if (!HEADER_NAME.test(name)) refuse(label, `a header's name must be one word, like "x-page"`);
    headers.delete(name);
  }
  for (const [name, value] of entries) {
    if (value != null && !tryAppend(headers, name, value)) {
      refuse(label, `the header "${name}" must be Latin-1 text with no control character`);
    }
  }
  return headers;
}
