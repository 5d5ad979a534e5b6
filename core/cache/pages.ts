import type { Key } from '../keys/descriptors.js';
import type { Query } from './query-client.js';
import { hasInfiniteType, type Direction } from './tanstack-internals.js';

/** The data of an infinite query. */
export interface Pages<Page = unknown, Param = unknown> {
  pages: Page[];
  pageParams: Param[];
}

/**
 * For each page that a collection has changed, the page as the server sent it. Page parameters are worked out from
 * that one, or a draft would become the cursor.
 */
export const fetchedPages = /* @__PURE__ */ new WeakMap<object, unknown>();

export function asFetched(page: unknown): unknown {
  return fetchedPages.get(page as object) ?? page;
}

/** The key of a plain query's infinite twin. It is a stored format. */
export function infiniteKey(key: Key): Key {
  return [...key, { infinite: true }];
}

export function isInfiniteKey(key: Key): boolean {
  return (key.at(-1) as { infinite?: unknown } | undefined)?.infinite === true;
}

/** Whether an entry's `data` is pages. One filled by `setQueryData` has no type yet, so its key counts too. */
export function holdsPages(query: Query, data: unknown): data is Pages {
  return (hasInfiniteType(query) || isInfiniteKey(query.queryKey)) && Array.isArray((data as Pages | null)?.pages);
}

/** The one page that a fetch in `direction` has added to `landed`. */
export function addedPage(landed: Pages, direction: Direction): Pages {
  const end = direction === 'forward' ? -1 : 0;
  return { pages: [landed.pages.at(end)], pageParams: [landed.pageParams.at(end)] };
}

/** `base` with `added` at one end, less what `maxPages` pushes out at the other. */
export function joinPages(base: Pages, added: Pages, direction: Direction, maxPages: number | undefined): Pages {
  const limit = maxPages || Infinity;
  const join = (kept: unknown[], fresh: unknown[]): unknown[] =>
    direction === 'forward' ? [...kept, ...fresh].slice(-limit) : [...fresh, ...kept].slice(0, limit);
  return { pages: join(base.pages, added.pages), pageParams: join(base.pageParams, added.pageParams) };
}
