import type { Key, QueryDescriptor } from '../../keys/descriptors.js';
import { addPatches, type Update } from './layers.js';
import { infiniteKey } from '../pages.js';
import { hashOf, type Query, type QueryClient } from '../query-client.js';

/**
 * Changes cached data ahead of a write: in every entry that the query's key matches, or with `exact` in that entry and
 * its infinite twin alone. `update` is pure, may run more than once, and gets each page of an infinite entry.
 * @example patch(api.posts.get.$query(), (list) => list.filter((post) => post.id !== id));
 */
export type Patch = <Data>(
  query: Pick<QueryDescriptor<Data>, 'queryKey' | 'queryFn'>,
  update: (data: NoInfer<Data>, page: number) => NoInfer<Data>,
  options?: { exact?: boolean },
) => void;

function matchingEntries(client: QueryClient, queryKey: Key, exact?: boolean): Query[] {
  // An entry that was read in another way holds another type.
  const parseOf = (key: Key): unknown => (key[queryKey.length - 1] as { parse?: unknown } | undefined)?.parse;
  const hashes = exact && [hashOf(client, queryKey), hashOf(client, infiniteKey(queryKey))];
  return client
    .getQueryCache()
    .findAll({ queryKey })
    .filter((entry) => entry.state.data !== undefined && parseOf(entry.queryKey) === parseOf(queryKey))
    .filter((entry) => !hashes || hashes.includes(hashOf(client, entry.queryKey)));
}

/** Applies all that `optimistic` patches, or nothing if it throws. Returns the patched entries. */
export function applyOptimistic(client: QueryClient, write: object, optimistic: (patch: Patch) => unknown): Query[] {
  const updates: [Query, Update][] = [];
  const result = optimistic(({ queryKey }, update, options) => {
    for (const query of matchingEntries(client, queryKey, options?.exact)) updates.push([query, update as Update]);
  });
  if (result instanceof Promise) throw new TypeError('optimistic must not be async: a later patch would be lost');
  addPatches(client.getQueryCache(), write, updates);
  return updates.map(([query]) => query);
}
