import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import { jsonValue } from '../wire/query-string.js';
import { delimiterOf, encodedFields, isLeftOut, styledFields } from './fields.js';
import type { Operation } from './lookup.js';
import { multipartBody, type Body, type Part } from './multipart.js';
import { contentOf, isCompound, isMediaType, parseStyle, type Style, type Writer } from './style.js';

// Writes the two kinds of form. A field with no style goes by its content: a list repeats its name, and an object is JSON.

function fieldsOf({ label }: Writer, data: unknown): [string, unknown][] {
  const members = jsonValue(data);
  if (!isPlainObject(members)) refuse(label, 'this body is a form, so "data" must be a plain object');
  return Object.entries(members);
}

function partsByContent(writer: Writer, name: string, value: unknown, style: Style | undefined): Part[] {
  const items = [value].flat().filter((item) => !isLeftOut(item));
  return items.map((item) => {
    if (item instanceof Blob) return { name, value: item, type: style?.name };
    const type = style?.name ?? (isCompound(item) ? 'application/json' : undefined);
    return { name, value: contentOf(writer, name, item, type ?? 'text/plain'), type };
  });
}

export function urlEncodedForm(writer: Writer, operation: Operation, data: unknown): string {
  const pairs = fieldsOf(writer, data).flatMap(([name, value]) => {
    const style = operation.styleOf('form', name);
    if (style && !isMediaType(style)) return encodedFields(writer, name, value, style);
    const parts = partsByContent(writer, name, value, style);
    return parts.flatMap((part) => encodedFields(writer, name, part.value, parseStyle()));
  });
  return pairs.join('&');
}

export function multipartForm(writer: Writer, operation: Operation, data: unknown, type: string): Body {
  const parts = fieldsOf(writer, data).flatMap(([name, value]): Part[] => {
    const style = operation.styleOf('multipart', name);
    if (!style || isMediaType(style)) return partsByContent(writer, name, value, style);
    return styledFields(writer, name, value, style, true).map((field) => ({
      name: field.name,
      value: field.pieces.length > 1 ? field.pieces.join(delimiterOf(style)) : field.pieces[0]!,
    }));
  });
  return multipartBody(parts, type);
}
