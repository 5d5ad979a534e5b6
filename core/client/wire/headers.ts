import { refuse } from '../refuse.js';

/** A header's value. `undefined` or `null` removes the header. */
export type HeaderValue = string | number | boolean | null | undefined;

/** Headers in any form that `fetch` takes: `{ 'x-page': 2 }`, a `Headers` or a list of pairs. */
export type HeadersInput = Headers | Iterable<readonly [string, string]> | Record<string, HeaderValue>;

export type HeaderEntries = (readonly [name: string, value: HeaderValue])[];

export function headerEntries(source: HeadersInput | undefined): HeaderEntries {
  if (!source) return [];
  return Symbol.iterator in source ? [...(source as Iterable<[string, string]>)] : Object.entries(source);
}

/** Lays `entries` over `headers`: each name replaces what was there, and may be repeated within `entries`. */
export function mergeHeaders(headers: Headers, entries: HeaderEntries): Headers {
  for (const [name] of entries) headers.delete(name);
  for (const [name, value] of entries) {
    try {
      if (value != null) headers.append(name, value as string);
    } catch {
      // The platform's own error quotes the value, which may be a token.
      refuse(`header "${name}"`);
    }
  }
  return headers;
}

/** Whether a content type is JSON: `application/json`, `application/problem+json; charset=utf-8`. */
export function isJsonType(contentType: string): boolean {
  return /[/+]json\s*(;|$)/i.test(contentType);
}
