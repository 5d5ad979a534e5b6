import type { Client } from '../client.js';
import type { Path } from './path.js';
import { toFields, toQueryString, type Field } from './query-string.js';

/** A call's query: its text without the `?`, and the fields that a server will read from that. */
export interface Search {
  text: string;
  fields: Iterable<Field>;
}

export function searchOf({ serializeQuery }: Client, query: unknown): Search {
  if (serializeQuery && query && !(query instanceof URLSearchParams)) {
    const text = serializeQuery(query as Record<string, unknown>);
    // A bare `#` would cut the rest off.
    return { text: text.replace(/^\?/, '').replace(/#/g, '%23'), fields: new URLSearchParams(text) };
  }
  const fields = query == null ? [] : toFields(query);
  return { text: toQueryString(fields), fields };
}

export function urlOf({ base, baseQuery, trailingSlash }: Client, path: Path, { text }: Search): string {
  const query = baseQuery && text ? `${baseQuery}&${text}` : baseQuery || text;
  return (base + path.encoded + (trailingSlash || path.trailingSlash ? '/' : '') || '/') + (query && `?${query}`);
}
