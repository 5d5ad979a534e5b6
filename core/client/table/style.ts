import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import { toJson, type Stringify } from '../wire/json.js';
import { jsonValue, toFields } from '../wire/query-string.js';
import { isJson } from './body-type.js';
import type { StyleText } from './format.js';

/** A `StyleText`, taken apart. */
export interface Style {
  name: string;
  explode: boolean;
  reserved: boolean;
  spanning: boolean;
  list: boolean;
  object: boolean;
  either: boolean;
}

/** Whose values are being written. */
export interface Writer {
  /** Starts an error's message. */
  label: string;
  stringify: Stringify | undefined;
}

export function parseStyle(text: StyleText = 'plain'): Style {
  const [name, ...words] = text.split(' ');
  const has = (word: string): boolean => words.includes(word);
  return {
    name: name!,
    explode: has('explode'),
    reserved: has('reserved'),
    spanning: has('spanning'),
    list: has('list'),
    object: has('object'),
    either: has('either'),
  };
}

export function isMediaType({ name }: Style): boolean {
  return name.includes('/');
}

export function isStructured(value: unknown): value is unknown[] | Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

/** Whether a value is a list or an object, or is one by its `toJSON`. */
export function isCompound(value: unknown): boolean {
  return isStructured(jsonValue(value));
}

/** The text of a value that has no members, as in any query. */
export function textOf({ label }: Writer, name: string, value: unknown): string {
  if (isCompound(value)) refuse(label, `"${name}" is nested deeper than its style can write. Pass flat values`);
  return (toFields(label, { [name]: value })[0]?.[1] as string | undefined) ?? '';
}

/** What has members is JSON under any media type, as that is the only format that the client can write. */
export function goesAsJson(value: unknown, mediaType: string): boolean {
  return isJson(mediaType) || isCompound(value);
}

/** A value as `content` of a media type. */
export function contentOf(writer: Writer, name: string, value: unknown, mediaType: string): string {
  return goesAsJson(value, mediaType) ? toJson(writer.label, value, writer.stringify) : textOf(writer, name, value);
}

/** What a style joins: a list's items, an object's names and values in turn, or the value itself. */
export function piecesOf(writer: Writer, name: string, given: unknown): string[] {
  const value = jsonValue(given);
  if (!isStructured(value)) return [textOf(writer, name, value)];
  const members = Object.entries(value).filter(([, member]) => member != null);
  const pieces = Array.isArray(value) ? members.map(([, item]) => item) : members.flat();
  return pieces.map((piece) => textOf(writer, name, piece));
}

/** Whether a slug of this style may be several pieces with commas between them. */
export function joinsSlug(style: Style): boolean {
  return (style.list || style.object) && !isMediaType(style);
}

/**
 * Pieces as they stand in a key. `['a,b']` and `['a', 'b']` are two requests, so a comma within a piece is escaped, as is
 * a `%` that could be taken for one of these two escapes. All other text stays as it is.
 */
export function keyText(pieces: string[]): string {
  return pieces.map((piece) => piece.replace(/,|%(?=2C|25)/g, encodeURIComponent)).join(',');
}

export function refuseDelimiter({ label }: Writer, name: string, delimiter: string): never {
  refuse(label, `an item of "${name}" holds "${delimiter}", which divides its items, so the server would read two`);
}

/** `['R', '100', 'G', '200']` → `['R=100', 'G=200']`. */
export function asAssignments(pieces: string[]): string[] {
  return pieces.flatMap((piece, index) => (index % 2 ? [] : `${piece}=${pieces[index + 1] ?? ''}`));
}
