import { isJsonType } from '../../values/json-type.js';
import type { Link } from '../../keys/link.js';
import { kindOf } from '../../values/kind.js';
import { isPlainObject } from '../../values/plain-data.js';
import { unlessThrown } from '../../values/unless-thrown.js';
import type { Row } from '../declaring/rules.js';
import { isEqual } from '../views/share.js';

// How a request's data, an answer and a push get into a record.

/** A request's data as the server reads it and the client would read it back. `undefined` if it is not JSON. */
export function jsonOf({ client, request }: Link): unknown {
  const type = request.headers?.find(([name]) => name.toLowerCase() === 'content-type')?.[1];
  if (request.json === undefined || (type && !isJsonType(`${type}`))) return undefined;
  return unlessThrown(() => (client.json?.parse ?? JSON.parse)(request.json!));
}

function fieldOf(row: Row, name: string): unknown {
  return Object.hasOwn(row, name) ? row[name] : undefined;
}

/** `row` with what `next` gives for each of `fields`, or `row` itself if that changes nothing. */
function withFields(row: Row, fields: Row, next: (current: unknown, given: unknown) => unknown): Row {
  const changed = Object.entries(fields)
    .map(([name, given]) => [name, next(fieldOf(row, name), given)] as const)
    .filter(([name, value]) => !isEqual(fieldOf(row, name), value));
  return changed.length ? { ...row, ...Object.fromEntries(changed) } : row;
}

/**
 * Guesses what a write's data makes of a record. A field of another kind, like an id sent for an object, is skipped.
 */
export function merge(row: Row, data: Row): Row {
  return withFields(row, data, (current, given) => {
    if (isPlainObject(current) && isPlainObject(given)) return merge(current, given);
    return current == null || given === null || kindOf(current) === kindOf(given) ? given : current;
  });
}

/** Takes the server's fields whole, but for an id where this view of the record has an object, or the reverse. */
export function overlay(row: Row, fields: Row): Row {
  return withFields(row, fields, (current, given) => {
    if (given === undefined) return current;
    if (current == null || given === null) return given;
    return (typeof current === 'object') === (typeof given === 'object') ? given : current;
  });
}

/** The names of the fields in which two states of a record differ. */
export function differences(before: Row, after: Row): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => !isEqual(before[name], after[name]));
}

export function pick(row: Row, isWanted: (name: string) => boolean): Row {
  return Object.fromEntries(Object.entries(row).filter(([name]) => isWanted(name)));
}
