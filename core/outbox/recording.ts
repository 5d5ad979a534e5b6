import type { QueuedWrite } from '../collections/state.js';
import { jsonOf } from '../collections/writes/fields.js';
import type { Key } from '../keys/descriptors.js';
import type { PlainRequest } from '../keys/link.js';
import { mapMembers } from '../values/members.js';
import { isCloneable } from './cloneable.js';
import type { OutboxState } from './state.js';
import { VERSION, type StoredWrite } from './stored.js';
import { UNSENT } from './verdict.js';

// From a write to its record, and from that back to its request. Each field is named, so that nothing else of a client
// or a call can reach storage.

/** A call's other headers may be credentials, so a write that has any is not kept. */
const KEPT_HEADERS = ['if-match', 'content-type'];

/** `crypto.randomUUID` is missing outside secure contexts. */
export function randomKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Puts what `toJSON` gives in place of an instance of a class, as a key and a query string do. */
function asPlain(value: unknown): unknown {
  if (isCloneable(value)) return value;
  const { toJSON } = value as { toJSON?: unknown };
  return mapMembers(typeof toJSON === 'function' ? toJSON.call(value) : value, asPlain);
}

function storedPath(path: StoredWrite['path']): StoredWrite['path'] {
  const { segments, encoded, slugs, trailingSlash, query, template, values } = path;
  return {
    segments,
    encoded,
    slugs,
    ...(trailingSlash && { trailingSlash }),
    ...(query && { query }),
    ...(template && { template }),
    ...(values && { values }),
  };
}

export function needsOf(outbox: OutboxState, write: QueuedWrite): Pick<StoredWrite, 'needs' | 'draftIds'> {
  const drafts = [...write.needs].filter(({ real }) => real === undefined);
  return {
    needs: drafts.flatMap((draft) => outbox.creates.get(draft) ?? []),
    draftIds: drafts.filter(({ isGenerated }) => isGenerated).map(({ id }) => `${id}`),
  };
}

/** The record of a write, or `undefined` if it is not one that the outbox keeps. */
export function recordOf(outbox: OutboxState, write: QueuedWrite): StoredWrite | undefined {
  const { link, order, draft } = write;
  const { method, path, query, data, parse, headers = [] } = write.request;
  const json = jsonOf(link);
  if (!write.edits.length || write.patch !== 'derived' || (data !== undefined && json === undefined)) return undefined;
  if (headers.some(([name]) => !KEPT_HEADERS.includes(name.toLowerCase()))) return undefined;

  const record: StoredWrite = {
    version: VERSION,
    id: randomKey(),
    createdAt: Math.floor(order),
    order,
    prefix: asPlain(link.client.prefix) as Key,
    method,
    path: storedPath(path),
    ...(query instanceof URLSearchParams ? { search: [...query] } : { query: asPlain(query) }),
    data: isCloneable(data) ? data : json,
    parse,
    headers: headers.map(([name, value]) => [name, value]),
    invalidates: asPlain(write.keys) as Key[],
    autoInvalidate: !!write.autoInvalidate,
    newId: write.newId,
    draft: draft && { id: draft.id, isGenerated: draft.isGenerated },
    ...needsOf(outbox, write),
    revision: 0,
    key: randomKey(),
    ...UNSENT,
  };
  // A client's own `json.parse` or `serializeQuery` may deal in classes, and another page would send something else.
  return isCloneable(record) ? record : undefined;
}

export function requestOf({ method, path, query, search, data, parse, headers }: StoredWrite): PlainRequest {
  return { method, path, query: search ? new URLSearchParams(search) : query, data, headers, ...(parse && { parse }) };
}
