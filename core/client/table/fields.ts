import { isPlainObject } from '../../values/plain-data.js';
import { jsonValue, toFields, type Field } from '../wire/query-string.js';
import { contentOf, isMediaType, isStructured, piecesOf, refuseDelimiter, type Style, type Writer } from './style.js';

// Writes the named values of a query or a form, as the style table of OpenAPI 3.2 says.

/** One name with its value, in pieces: a delimiter between them is syntax, and a comma within one is not. */
export interface StyledField {
  name: string;
  pieces: (string | Blob)[];
}

const DELIMITERS: Record<string, string> = { spaceDelimited: ' ', pipeDelimited: '|' };

/** Deeper than `toFields` goes, which then refuses the value. */
const MAX_DEPTH = 40;

/** RFC 3986's reserved characters but `&`, `#` and `+`, which would change a query's meaning, and an escape's `%`. */
const ALLOWED_RESERVED = /%(24|2C|2F|3A|3B|3D|3F|40|5B|5D|25(?=[\dA-Fa-f]{2}))/g;

export function delimiterOf({ name }: Style): string {
  return DELIMITERS[name] ?? ',';
}

export function isLeftOut(value: unknown): boolean {
  return value == null || (Array.isArray(value) && !value.length);
}

/** Turns lists into objects, whose members are then written with their places: `a[0]`. */
function withPlaces(value: unknown, depth = 0): unknown {
  if (!isStructured(value) || depth > MAX_DEPTH) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withPlaces(member, depth + 1)]));
}

/** Only percent-encoding tells a comma in a piece from one between two. A space or a pipe is encoded in both places. */
function checkDelimiter(writer: Writer, name: string, pieces: string[], style: Style, isMultipart: boolean): void {
  const delimiter = delimiterOf(style);
  if (delimiter === ',' && !isMultipart) return;
  const holdsDelimiter = (piece: string): boolean =>
    piece.includes(delimiter) || (style.reserved && piece.toUpperCase().includes(encodeURI(delimiter)));
  if (pieces.some(holdsDelimiter)) refuseDelimiter(writer, name, delimiter);
}

/** The fields of one value. Only a multipart form keeps files. */
export function styledFields(
  writer: Writer,
  name: string,
  given: unknown,
  style: Style,
  isMultipart = false,
): StyledField[] {
  const flatten = (members: object): StyledField[] =>
    toFields(writer.label, members, isMultipart).map(([field, text]: Field) => ({ name: field, pieces: [text] }));

  if (isLeftOut(given)) return [];
  if (isMediaType(style)) return [{ name, pieces: [contentOf(writer, name, given, style.name)] }];
  const value = jsonValue(given);
  if (style.name === 'deepObject') return flatten({ [name]: withPlaces(value) });
  if (style.name === 'plain' || !isStructured(value)) return flatten({ [name]: value });
  if (style.explode) return flatten(isPlainObject(value) ? value : { [name]: value });
  const pieces = piecesOf(writer, name, value);
  checkDelimiter(writer, name, pieces, style, isMultipart);
  return pieces.length ? [{ name, pieces }] : [];
}

/** One value as `name=value` pairs of a query string. */
export function encodedFields(writer: Writer, name: string, value: unknown, style: Style): string[] {
  const encodeValue = (piece: string | Blob): string => {
    const encoded = encodeURIComponent(piece as string);
    return style.reserved ? encoded.replace(ALLOWED_RESERVED, decodeURIComponent) : encoded;
  };
  const delimiter = encodeURI(delimiterOf(style));
  // A name, too, may hold half of a surrogate pair, which `toFields` replaces.
  const encodeName = (field: string): string => encodeURIComponent(toFields(writer.label, { [field]: '' })[0]![0]);
  return styledFields(writer, name, value, style).map(
    (field) => `${encodeName(field.name)}=${field.pieces.map(encodeValue).join(delimiter)}`,
  );
}
