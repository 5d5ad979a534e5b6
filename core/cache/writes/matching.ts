import type { Key } from '../../keys/descriptors.js';
import { holdsPages, infiniteKey } from '../pages.js';
import type { Query, QueryClient } from '../query-client.js';
import { hashOf } from '../tanstack-internals.js';
import type { Rewrite } from './layers.js';

/** Gives the next value of an entry, or of one page of an infinite entry. */
export type Update = (data: unknown, page: number) => unknown;

function isStream({ queryKey }: Query): boolean {
  return (queryKey.at(-1) as { stream?: unknown } | undefined)?.stream === true;
}

/** The entries that a key matches, but for streams: no write concerns those, and a refetch would restart one. */
export function entriesUnder(client: QueryClient, queryKey: Key): Query[] {
  const entries = client.getQueryCache().findAll({ queryKey });
  return entries.filter((entry) => !isStream(entry));
}

/** The entries that hold the same type as a query's: all that its key matches, or with `exact` its own and its twin. */
export function entriesLike(client: QueryClient, queryKey: Key, exact?: boolean): Query[] {
  // An entry that was read in another way holds another type.
  const parseOf = (key: Key): unknown => (key[queryKey.length - 1] as { parse?: unknown } | undefined)?.parse;
  const hashes = exact && [hashOf(client, queryKey), hashOf(client, infiniteKey(queryKey))];
  return entriesUnder(client, queryKey)
    .filter((entry) => parseOf(entry.queryKey) === parseOf(queryKey))
    .filter((entry) => !hashes || hashes.includes(hashOf(client, entry.queryKey)));
}

/** Runs a user's update on an entry's data, page by page if it has pages. */
export function perPage(query: Query, update: Update): Rewrite {
  function run(data: unknown, page: number): unknown {
    const next = update(data, page);
    if (next === undefined) throw new TypeError('An update of the cache must return the new value.');
    return next;
  }
  return (data) => (holdsPages(query, data) ? { ...data, pages: data.pages.map(run) } : run(data, 0));
}
