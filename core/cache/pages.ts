import type { Key } from '../keys/descriptors.js';
import type { Query } from './query-client.js';

/** The data of an infinite query. */
export interface Pages<Page = unknown, Param = unknown> {
  pages: Page[];
  pageParams: Param[];
}

/** The key of a plain query's infinite twin. It is a stored format. */
export function infiniteKey(key: Key): Key {
  return [...key, { infinite: true }];
}

/** Whether an entry holds pages. One filled by `setQueryData` has no type yet, so its key counts too. */
export function holdsPages({ queryKey, queryType, state }: Query): boolean {
  const marker = queryKey.at(-1) as { infinite?: unknown } | undefined;
  return (queryType === 'infinite' || marker?.infinite === true) && Array.isArray((state.data as Pages | null)?.pages);
}

/** `base` with the one page that a fetch added to `landed`, less what `maxPages` pushes out at the other end. */
export function addPage(base: Pages, landed: Pages, forward: boolean, maxPages?: number): Pages {
  const add = (kept: unknown[], fresh: unknown[]): unknown[] =>
    forward ? [...kept, fresh.at(-1)].slice(-(maxPages ?? 0)) : [fresh[0], ...kept].slice(0, maxPages || undefined);
  return { pages: add(base.pages, landed.pages), pageParams: add(base.pageParams, landed.pageParams) };
}
