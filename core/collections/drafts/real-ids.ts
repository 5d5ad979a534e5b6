import { labelOf, type PlainRequest } from '../../keys/link.js';
import { mapMembers } from '../../values/members.js';
import { isId, type Draft, type Drafts } from './draft.js';

/** Calls `change` for each text or number in `value`, at any depth. What it leaves alone keeps its reference. */
function mapIds<T>(value: T, change: (id: unknown) => unknown, ancestors: unknown[] = []): T {
  if (isId(value)) return change(value) as T;
  if (value instanceof URLSearchParams) return new URLSearchParams(mapIds([...value], change)) as T;
  // Data with a cycle is refused when it is sent.
  if (ancestors.includes(value)) return value;
  return mapMembers(value, (member) => mapIds(member, change, [...ancestors, value]));
}

/** Each text or number in `value`, at any depth. */
export function idsWithin(value: unknown): unknown[] {
  const found: unknown[] = [];
  mapIds(value, (id) => {
    found.push(id);
    return id;
  });
  return found;
}

/** The generated drafts whose ids stand in `value`, each as a whole value. */
export function draftsIn({ generated }: Drafts, value: unknown): Set<Draft> {
  return new Set(generated.size ? idsWithin(value).flatMap((id) => generated.get(String(id)) ?? []) : []);
}

/** `value` with the real id of each draft that has one. Text stays text. */
export function withRealIds<T>(drafts: Drafts, value: T): T {
  if (!drafts.byRealId.size) return value;
  return mapIds(value, (id) => {
    const real = drafts.generated.get(String(id))?.real ?? id;
    return typeof id === 'string' ? String(real) : real;
  });
}

/** The parts of a request in which a draft's id may stand. */
export function idsOf({ path, query, data }: PlainRequest): unknown[] {
  return [path.segments, query, data];
}

export function requestWithRealIds(drafts: Drafts, request: PlainRequest): PlainRequest {
  const { encoded, ...unencoded } = request.path;
  const realParts = encoded.split('/').map((part) => {
    const real = drafts.generated.get(part)?.real;
    return real === undefined ? part : encodeURIComponent(`${real}`);
  });
  const path = { ...withRealIds(drafts, unencoded), encoded: realParts.join('/') };
  return { ...request, path, query: withRealIds(drafts, request.query), data: withRealIds(drafts, request.data) };
}

/** The error of a request that names a draft which will have no real id. */
export function unsentError(request: PlainRequest, draft: Draft): Error {
  const { message, cause } = draft.error!;
  return new Error(`${labelOf(request)} was not sent, as it needs a new record. ${message}`, { cause });
}
