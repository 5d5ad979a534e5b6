import { isPlainObject } from '../../values/plain-data.js';
import type { Row } from '../declaring/rules.js';
import { isId } from '../drafts/draft.js';

// Where records stand in a body that has no reader. Nothing else is guessed.

/** The body if it is an array, else its only array. */
export function onlyArray(body: unknown): unknown {
  if (Array.isArray(body)) return body;
  const arrays = isPlainObject(body) ? Object.values(body).filter(Array.isArray) : [];
  return arrays.length === 1 ? arrays[0] : undefined;
}

/** The outermost objects that have an id. What lies inside one of those is its own, like a task's author. */
function recordsWithin(body: unknown, idField: string): Row[] {
  if (!isPlainObject(body)) return [];
  if (isId(body[idField])) return [body];
  return Object.values(body).flatMap((member) => recordsWithin(member, idField));
}

/** The one record that a body is or wraps, among those whose id `isWanted`. */
export function onlyRecord(body: unknown, idField: string, isWanted: (id: unknown) => boolean): Row | undefined {
  const records = recordsWithin(body, idField).filter((record) => isWanted(record[idField]));
  return records.length === 1 ? records[0] : undefined;
}
