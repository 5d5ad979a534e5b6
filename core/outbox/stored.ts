import { isId, type Id } from '../collections/drafts/draft.js';
import type { Key } from '../keys/descriptors.js';
import { isPlainObject } from '../values/plain-data.js';
import type { OutboxError } from './errors.js';
import { UNSENT, type Progress } from './verdict.js';

// Users keep writes in this format for as long as they are offline, so every later release must read it.
// docs/offline.md describes it, and tests/core/outbox/stored-writes.json pins it. A release may add a field that earlier
// ones can ignore, since they keep it. Any other change needs a new version.

export const VERSION = 1;

export interface StoredWrite extends Progress {
  version: typeof VERSION;
  id: string;
  createdAt: number;
  /** When it joined the queue: at `mutate`, or at the `retry` after a failure. */
  order: number;

  /** The client's, by which the right one is found again. */
  prefix: Key;
  method: string;
  path: {
    segments: string[];
    encoded: string;
    slugs?: Record<number, unknown> | undefined;
    trailingSlash?: boolean;
    /** From `$path`: the path's own query, the spelling by which a table knows it, and the values of shared segments. */
    query?: string;
    template?: string;
    values?: Record<string, string>;
  };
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
  /** The ids of the stored creates that it can't be sent without. */
  needs: string[];
  /** The generated ids that it holds, as text. Each must be replaced before it is sent. */
  draftIds: string[];

  /** Rises with each change, so that no tab overwrites what it has not seen. */
  revision: number;
  /** The value of the idempotency header. */
  key: string;
  error?: OutboxError | undefined;
}

/** The id that a draft has got. Stored writes, and URLs, may hold the draft's for long after. */
export interface StoredId {
  draft: Id;
  real: Id;
  at: number;
}

/** A call of `close`. */
export interface Closing {
  at: number;
  erase: boolean;
}

type Check = (value: unknown) => boolean;

const STATUSES: unknown[] = ['waiting', 'sending', 'unsure', 'failed'];

const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isPair: Check = (value) => Array.isArray(value) && isText(value[0]);

function isListOf(value: unknown, isItem: Check): boolean {
  return Array.isArray(value) && value.every(isItem);
}

export function isStoredWrite(record: unknown): record is StoredWrite {
  if (!isPlainObject(record) || record.version !== VERSION || !isPlainObject(record.path)) return false;
  const { path, draft, error, search = [], sentAt = 0, keyedAt = 0 } = record;
  const { createdAt, order, newId, revision, attempts, notBefore } = record;
  return (
    STATUSES.includes(record.status) &&
    [record.id, record.method, record.key, path.encoded, path.query ?? '', path.template ?? ''].every(isText) &&
    [createdAt, order, newId, revision, attempts, sentAt, keyedAt].every(Number.isFinite) &&
    (notBefore === null || Number.isFinite(notBefore)) &&
    [record.autoInvalidate, record.mayHaveArrived, record.isApproved].every(isFlag) &&
    [path.segments, record.needs, record.draftIds].every((list) => isListOf(list, isText)) &&
    [record.headers, search].every((list) => isListOf(list, isPair)) &&
    Array.isArray(record.prefix) &&
    isListOf(record.invalidates, Array.isArray) &&
    (draft === undefined || (isPlainObject(draft) && isId(draft.id))) &&
    (error === undefined || (isPlainObject(error) && isText(error.message)))
  );
}

export function isStoredId(record: unknown): record is StoredId {
  return isPlainObject(record) && isId(record.draft) && isId(record.real);
}

export function isLaterVersion(record: unknown): boolean {
  return isPlainObject(record) && typeof record.version === 'number' && record.version > VERSION;
}

const DAMAGED = { name: 'DataError', message: 'This stored write is damaged. Discard it.' };
const TOO_NEW = { name: 'VersionError', message: 'This write was stored by a later release. Reload the page.' };

/** What is listed for a record that can't be sent, with whatever of it can be shown to the user. */
export function standInFor(record: unknown, slot: number): StoredWrite {
  const { method, path, data, createdAt } = Object(record) as Partial<StoredWrite>;
  const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');
  const isLater = isLaterVersion(record);
  const shown: Partial<StoredWrite> = {
    ...UNSENT,
    id: `unreadable-${slot}`,
    method: textOf(method),
    path: { segments: [], encoded: textOf(path?.encoded) },
    data,
    createdAt: Number.isFinite(createdAt) ? createdAt! : 0,
    order: 0,
    needs: [],
    status: isLater ? 'waiting' : 'failed',
    error: isLater ? TOO_NEW : DAMAGED,
  };
  return shown as StoredWrite;
}
