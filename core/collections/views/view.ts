import { holdsPages, isInfiniteKey } from '../../cache/pages.js';
import type { Key } from '../../keys/descriptors.js';
import { unlessThrown } from '../../values/unless-thrown.js';
import { follow, match, parentsIn, type Place } from '../declaring/pattern.js';
import type { Reader, Row, Search } from '../declaring/rules.js';
import { currentId } from '../drafts/draft.js';
import type { Entry, Kind, Store, View } from '../state.js';
import { onlyArray, onlyRecord } from './bodies.js';

/** The object in a client's key. docs/keys.md describes it. */
export interface KeyRequest {
  method: string;
  query?: Search;
  data?: unknown;
  parse?: string;
}

/** A client's key taken apart. A stream's key, and any that is not a client's, gives nothing. */
export function readKey(key: Key): { place: Place; request: KeyRequest } | undefined {
  const end = isInfiniteKey(key) ? -2 : -1;
  const request = key.at(end) as KeyRequest | undefined;
  return typeof request?.method === 'string' ? { place: key.slice(0, end), request } : undefined;
}

/** How a collection sees the entry of a request, if that may hold its records or lies beside them. */
export function viewOf(store: Store, kind: Kind, place: Place, request: KeyRequest): Omit<View, 'entry'> | undefined {
  const { list, shownIn, id: idField, rows = onlyArray } = kind.rules;
  const { depth, slugs } = follow(list, place);
  const isList = !!match(list, request.method, place);
  const declared = shownIn.filter(({ pattern }) => match(pattern, request.method, place));
  const isOneBelow = depth === list.place.length && place.length === depth + 1;
  const ownId = isOneBelow ? String(place[depth]) : undefined;
  if (!isList && !declared.length && !isOneBelow) return undefined;

  const parents = isList || isOneBelow ? slugs : parentsIn(list, declared[0]!.pattern, place);
  const readers: Reader[] = isList ? [rows] : [];
  readers.push(...declared.map(({ read }) => read ?? onlyArray));
  if (isOneBelow && request.method === 'GET') {
    readers.push((body) => onlyRecord(body, idField, (id) => currentId(store.drafts, id) === ownId));
  }

  const isFull = request.parse === 'full';
  // A body that doesn't fit the user's reader is only refetched.
  const onPage =
    (read: Reader): Reader =>
    (page) =>
      unlessThrown(() => read(isFull ? (page as Row).data : page));
  const pageReaders = isFull || !request.parse ? readers.map(onPage) : [];
  return {
    store,
    kind,
    parents,
    isList,
    isShownIn: declared.length > 0,
    ownId,
    search: request.query ?? {},
    isUnfiltered: !request.query && request.data === undefined,
    rows: isList ? pageReaders[0] : undefined,
    readers: pageReaders,
    searched: undefined,
  };
}

export function pagesOf({ query }: Entry, data: unknown): unknown[] {
  if (data === undefined) return [];
  return holdsPages(query, data) ? data.pages : [data];
}

/** What the readers find in a page. An item may be anything, as a body is not checked. */
export function itemsIn({ readers }: View, page: unknown): unknown[] {
  if (readers.length !== 1) return readers.flatMap((read) => read(page));
  const found = readers[0]!(page);
  return Array.isArray(found) ? found : [found];
}

/** The id of an item, if it is a record. */
export function idOf({ store, kind }: View, item: unknown): string | undefined {
  const id = (item as Row | null | undefined)?.[kind.rules.id];
  return id == null ? undefined : currentId(store.drafts, id);
}

export function idsIn(view: View, data: unknown): Set<string | undefined> {
  return new Set(pagesOf(view.entry, data).flatMap((page) => itemsIn(view, page).map((item) => idOf(view, item))));
}
