import { isPlainObject } from '../../values/plain-data.js';
import type { Client } from '../client.js';
import type { HeaderEntries } from '../wire/headers.js';
import type { Path } from '../wire/path.js';
import { searchOf, type Search } from '../wire/url.js';
import { encodedFields } from './fields.js';
import type { Operation } from './lookup.js';
import {
  asAssignments,
  contentOf,
  isMediaType,
  isStructured,
  parseStyle,
  piecesOf,
  type Style,
  type Writer,
} from './style.js';

/** The query of a call. The client's `serializeQuery` and a ready-made `URLSearchParams` win over the table. */
export function styledSearch(writer: Writer, operation: Operation, client: Client, path: Path, query: unknown): Search {
  const write = (members: Record<string, unknown>): string =>
    Object.entries(members)
      .flatMap(([name, value]) => encodedFields(writer, name, value, operation.styleOf('query', name) ?? parseStyle()))
      .join('&');
  const isStyled = isPlainObject(query) && Object.keys(query).some((name) => operation.styleOf('query', name));
  return searchOf(writer.label, path, query, client.serializeQuery ?? (isStyled ? write : undefined));
}

/** A header holds bytes, and JSON can say the rest with escapes. */
function escapeJson(json: string): string {
  return json.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Headers have the `simple` style, and nothing in them is percent-encoded. */
function headerText(writer: Writer, name: string, value: unknown, style: Style): string {
  if (isMediaType(style)) {
    const content = contentOf(writer, name, value, style.name);
    return style.name.includes('json') || isStructured(value) ? escapeJson(content) : content;
  }
  const pieces = piecesOf(writer, name, value);
  return (style.explode && isPlainObject(value) ? asAssignments(pieces) : pieces).join(',');
}

export function styledHeaders(writer: Writer, operation: Operation, headers: HeaderEntries): HeaderEntries {
  return headers.map(([name, value]) => {
    const style = operation.styleOf('header', name.toLowerCase());
    return [name, style && value != null ? headerText(writer, name, value, style) : value];
  });
}
