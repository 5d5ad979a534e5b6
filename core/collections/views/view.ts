import { holdsPages } from '../../cache/pages.js';
import { confirmedData } from '../../cache/writes/beneath.js';
import type { Key } from '../../keys/descriptors.js';
import { isPlainObject } from '../../values/plain-data.js';
import { follow, match, mayShareParents, type Place, type Slugs } from '../declaring/pattern.js';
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
  const isInfinite = (key.at(-1) as { infinite?: unknown } | undefined)?.infinite === true;
  const end = isInfinite ? -2 : -1;
  const request = key.at(end) as KeyRequest | undefined;
  return typeof request?.method === 'string' ? { place: key.slice(0, end), request } : undefined;
}

/** What a user's function gives, or `undefined` if it throws: a body or a row that doesn't fit is only refetched. */
export function unlessThrown<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** How a collection sees the entry of a request, if that may hold its records or lies beside them. */
export function viewOf(store: Store, kind: Kind, place: Place, request: KeyRequest): Omit<View, 'entry'> | undefined {
  const { list, shownIn, id: idField, rows = onlyArray } = kind.rules;
  const { depth, slugs: parents } = follow(list, place);
  const isList = !!match(list, request.method, place);
  const declared = shownIn.filter(({ pattern }) => match(pattern, request.method, place));
  const isOneBelow = depth === list.place.length && place.length === depth + 1;
  const ownId = isOneBelow ? String(place[depth]) : undefined;
  if (!isList && !declared.length && !isOneBelow) return undefined;

  const readers: Reader[] = isList ? [rows] : [];
  readers.push(...declared.map(({ read }) => read ?? onlyArray));
  if (isOneBelow && request.method === 'GET') {
    readers.push((body) => onlyRecord(body, idField, (id) => currentId(store.drafts, id) === ownId));
  }

  const isFull = request.parse === 'full';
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

/** A record's row in an entry's data. */
export function rowIn(view: View, data: unknown, id: string): Row | undefined {
  const idField = view.kind.rules.id;
  // This runs over every cached row for each write and push. Comparing with the id's other forms, before any row's id
  // is turned into text, takes a sixth of the time.
  const asNumber = Number(id);
  const asDrafted = view.store.drafts.byRealId.get(id)?.map((draft) => draft.id);
  for (const page of pagesOf(view.entry, data)) {
    for (const item of itemsIn(view, page)) {
      const value = (item as Row | null | undefined)?.[idField];
      const isCandidate =
        value === id || value === asNumber || typeof value === 'bigint' || asDrafted?.includes(value as string);
      if (isCandidate && isPlainObject(item) && idOf(view, item) === id) return item;
    }
  }
  return undefined;
}

/** The views in which a record under these parents may stand. */
export function viewsFor(kind: Kind, parents: Slugs): View[] {
  return [...kind.views].filter((view) => mayShareParents(view.parents, parents));
}

/** The first row of a record that the server is known to hold, among some views. */
export function confirmedRow(views: View[], id: string): { row: Row; parents: Slugs } | undefined {
  for (const view of views) {
    const row = rowIn(view, confirmedData(view.entry.query, view.entry.layers), id);
    if (row) return { row, parents: view.parents };
  }
  return undefined;
}
