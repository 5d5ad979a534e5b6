import { isId, type Id } from '../collections/drafts/draft.js';
import type { QueuedWrite } from '../collections/state.js';
import { jsonOf } from '../collections/writes/fields.js';
import type { Key } from '../keys/descriptors.js';
import type { Path, PlainRequest } from '../keys/link.js';
import { isPlainObject } from '../values/plain-data.js';

// Users keep writes in this format for as long as they are offline, so every later release must read it.
// docs/offline.md describes it, and tests/core/outbox/stored-writes.json pins it.

export const VERSION = 1;

export type Status = 'waiting' | 'sending' | 'unsure' | 'failed';

/** Why a write's latest attempt did not succeed. */
export interface OutboxError {
  name: string;
  message: string;
  /** The response's, if the server answered outside 2xx. */
  status?: number | undefined;
  body?: unknown;
}

export interface StoredWrite {
  version: typeof VERSION;
  id: string;
  createdAt: number;
  /** When it joined the queue: at `mutate`, or at the `retry` after a failure. */
  order: number;

  /** The client's, by which the right one is found again. */
  prefix: Key;
  method: string;
  path: Path;
  query?: unknown;
  /** In place of `query`, where that was a `URLSearchParams`. */
  search?: [string, string][];
  data?: unknown;
  parse?: string | undefined;
  headers: [string, unknown][];
  invalidates: Key[];
  autoInvalidate: boolean;

  /** The number that a `draft` function gets, and the id that it made of it. */
  newId: number;
  draft?: { id: Id; isGenerated: boolean } | undefined;
  /** The ids of the drafts that it can't be sent without. */
  needs: string[];

  /** Rises with each change, so that no tab overwrites what it has not seen. */
  revision: number;
  status: Status;
  attempts: number;
  /** When the latest attempt began. */
  sentAt?: number | undefined;
  /** When it may be sent next. `null` waits for a sign-in. */
  notBefore: number | null;
  mayHaveArrived: boolean;
  /** The user has asked for it to be sent again, whatever the risk. */
  isApproved?: boolean | undefined;
  /** The value of the idempotency header, and when the server may first have seen it. */
  key: string;
  keyedAt?: number | undefined;
  error?: OutboxError | undefined;
}

/** The id that a draft has got. Stored writes, and URLs, may hold the draft's for long after. */
export interface StoredId {
  draft: Id;
  real: Id;
  at: number;
}

const STATUSES: unknown[] = ['waiting', 'sending', 'unsure', 'failed'];

/** A call's other headers may be credentials, so a write that has any is not kept. */
const KEPT_HEADERS = ['if-match', 'content-type'];

/** `crypto.randomUUID` is missing outside secure contexts. */
export function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Whether IndexedDB gives a value back as it took it. */
function isCloneable(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isCloneable);
  return value instanceof Date || (Object(value) !== value && typeof value !== 'symbol');
}

/** Whether a write is one that the outbox keeps. */
export function isStorable({ edits, patch, link }: QueuedWrite): boolean {
  const { data, headers = [] } = link.request;
  const hasOnlyKeptHeaders = headers.every(([name]) => KEPT_HEADERS.includes(name.toLowerCase()));
  return (
    edits.length > 0 && patch === 'derived' && hasOnlyKeptHeaders && (data === undefined || jsonOf(link) !== undefined)
  );
}

export function toStored(write: QueuedWrite): StoredWrite {
  const { link, order, draft } = write;
  const { method, path, query, data, parse, headers = [] } = write.request;
  const asPlain = (value: unknown): unknown => (isCloneable(value) ? value : JSON.parse(JSON.stringify(value)));
  return {
    version: VERSION,
    id: randomKey(),
    createdAt: Math.floor(order),
    order,
    prefix: asPlain(link.client.prefix) as Key,
    method,
    path,
    ...(query instanceof URLSearchParams ? { search: [...query] } : { query: asPlain(query) }),
    data: isCloneable(data) ? data : jsonOf(link),
    parse,
    headers: headers.map(([name, value]) => [name, value]),
    invalidates: write.keys.filter(isCloneable),
    autoInvalidate: write.autoInvalidate,
    newId: write.newId,
    draft: draft && { id: draft.id, isGenerated: draft.isGenerated },
    needs: [...write.needs].filter(({ real }) => real === undefined).map(({ id }) => `${id}`),
    revision: 0,
    status: 'waiting',
    attempts: 0,
    notBefore: 0,
    mayHaveArrived: false,
    key: randomKey(),
  };
}

export function requestOf({ method, path, query, search, data, parse, headers }: StoredWrite): PlainRequest {
  return { method, path, query: search ? new URLSearchParams(search) : query, data, headers, ...(parse && { parse }) };
}

export function errorOf(error: unknown): OutboxError {
  const { name = 'Error', message = String(error), status, body } = Object(error) as Partial<OutboxError>;
  // The body of any other error, like the start of a 2xx answer, may be a secret that the server has just issued.
  return { name, message, status, body: status && isCloneable(body) ? body : undefined };
}

export function isLaterVersion(record: unknown): boolean {
  return isPlainObject(record) && typeof record.version === 'number' && record.version > VERSION;
}

export function isStoredWrite(record: unknown): record is StoredWrite {
  if (!isPlainObject(record) || !isPlainObject(record.path)) return false;
  const { path, draft, headers, invalidates } = record;
  const isListOfLists = (value: unknown): boolean => Array.isArray(value) && value.every(Array.isArray);
  return (
    record.version === VERSION &&
    STATUSES.includes(record.status) &&
    [record.id, record.method, record.key, path.encoded].every((text) => typeof text === 'string') &&
    [record.createdAt, record.order, record.newId, record.revision, record.attempts].every(Number.isFinite) &&
    [record.prefix, record.needs, path.segments].every(Array.isArray) &&
    [headers, invalidates, record.search ?? []].every(isListOfLists) &&
    (draft == null || (isPlainObject(draft) && isId(draft.id)))
  );
}

/** A stand-in for a record that can't be sent, with whatever of it can be shown to the user. */
export function unreadable(record: unknown, slot: number): StoredWrite {
  const { method, path, data, createdAt } = Object(record) as Partial<StoredWrite>;
  const isLater = isLaterVersion(record);
  const reason = isLater ? 'was stored by a later version of keyweave. Reload the page' : 'is damaged. Discard it';
  const shown: Partial<StoredWrite> = {
    id: `unreadable-${slot}`,
    method: String(method ?? ''),
    path: { segments: [], encoded: String(path?.encoded ?? '') },
    data,
    createdAt: Number(createdAt) || 0,
    needs: [],
    status: isLater ? 'waiting' : 'failed',
    error: { name: isLater ? 'VersionError' : 'DataError', message: `This stored write ${reason}.` },
  };
  return shown as StoredWrite;
}
