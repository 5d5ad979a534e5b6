import type { Client } from '../client.js';
import type { Path } from './path.js';
import { toQueryString } from './query-string.js';

/** The query string of a call, without its `?`. */
export function searchOf({ options: { serializeQuery } }: Client, query: unknown): string {
  if (query == null) return '';
  if (!serializeQuery || query instanceof URLSearchParams) return toQueryString(query);
  // A bare `#` would cut the rest off.
  return serializeQuery(query as Record<string, unknown>)
    .replace(/^\?/, '')
    .replaceAll('#', '%23');
}

export function urlOf({ base, baseQuery, options }: Client, path: Path, search: string): string {
  let url = base + path.encoded || '/';
  if (options.trailingSlash && !url.endsWith('/')) url += '/';
  const query = baseQuery && search ? `${baseQuery}&${search}` : baseQuery || search;
  return query ? `${url}?${query}` : url;
}
