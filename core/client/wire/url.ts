import type { Path } from './path.js';
import { toFields, toQueryString, type Field } from './query-string.js';

/** A call's query: its text without the `?`, and the fields that a server will read from that. */
export interface Search {
  text: string;
  fields: Iterable<Field>;
}

/** What all URLs of a client share. */
export interface UrlBase {
  /** The base URL up to its query, with no trailing slash. */
  base: string;
  baseQuery: string | undefined;
  trailingSlash?: boolean | undefined;
}

type SerializeQuery = (query: Record<string, unknown>) => string;

function joinQueries(first: string | undefined, second: string): string {
  return first && second ? `${first}&${second}` : first || second;
}

function writeQuery(label: string, query: unknown, serialize: SerializeQuery | undefined): Search {
  if (serialize && query && !(query instanceof URLSearchParams)) {
    const text = serialize(query as Record<string, unknown>);
    // A bare `#` would cut the rest off.
    return { text: text.replace(/^\?/, '').replace(/#/g, '%23'), fields: new URLSearchParams(text) };
  }
  const fields = toFields(label, query);
  return { text: toQueryString(fields), fields };
}

/** The path's own query, followed by the caller's. */
export function searchOf(label: string, path: Path, query: unknown, serialize: SerializeQuery | undefined): Search {
  const search = writeQuery(label, query, serialize);
  if (!path.query) return search;
  const text = joinQueries(path.query, search.text);
  return { text, fields: new URLSearchParams(text) };
}

export function urlOf({ base, baseQuery, trailingSlash }: UrlBase, path: Path, search: Search): string {
  const ending = trailingSlash || path.trailingSlash ? '/' : '';
  const address = base + path.encoded + ending || '/';
  const query = joinQueries(baseQuery, search.text);
  return query ? `${address}?${query}` : address;
}
