import { isPlainObject } from '../../values/plain-data.js';
import type { Client } from '../client.js';
import type { HeaderEntries } from '../wire/headers.js';
import type { Path } from '../wire/path.js';
import { jsonValue, type Field } from '../wire/query-string.js';
import { searchOf, type Search } from '../wire/url.js';
import { encodedFields } from './fields.js';
import type { Operation } from './lookup.js';
import {
  asAssignments,
  contentOf,
  goesAsJson,
  isCompound,
  isMediaType,
  joinsSlug,
  keyText,
  parseStyle,
  piecesOf,
  type Style,
  type Writer,
} from './style.js';
import { bareName, parametersIn } from './template.js';

/** The names in a query whose values are pieces with commas between them. A path's own query may have some too. */
function joinedNames(operation: Operation, members: Record<string, unknown>): string[] {
  const given = Object.keys(members).filter((name) => {
    const style = operation.styleOf('query', name);
    return style?.name === 'form' && !style.explode && (style.either || isCompound(members[name]));
  });
  const isJoined = (spelt: string): boolean => joinsSlug(operation.styleOf('path', bareName(spelt)) ?? parseStyle());
  const own = [...new URLSearchParams(operation.route?.query)].filter(([, value]) =>
    parametersIn(value).some(isJoined),
  );
  return [...given, ...own.map(([name]) => name)];
}

/** A query's fields as its key holds them. Decoding a joined value whole would lose which of its commas divide it. */
function keyFields(text: string, joined: string[]): Field[] {
  const decode = (encoded: string): string => new URLSearchParams(`=${encoded}`).get('')!;
  const pairs = text.split('&').filter(Boolean);
  return [...new URLSearchParams(`?${text}`)].map(([name, value], index) => {
    if (!joined.includes(name)) return [name, value];
    const pieces = pairs[index]!.replace(/^[^=]*=?/, '').split(',');
    return [name, keyText(pieces.map(decode))];
  });
}

/** The query of a call. The client's `serializeQuery` and a ready-made `URLSearchParams` win over the table. */
export function styledSearch(writer: Writer, operation: Operation, client: Client, path: Path, query: unknown): Search {
  const write = (members: Record<string, unknown>): string =>
    Object.entries(members)
      .flatMap(([name, value]) => encodedFields(writer, name, value, operation.styleOf('query', name) ?? parseStyle()))
      .join('&');
  const isStyled = isPlainObject(query) && Object.keys(query).some((name) => operation.styleOf('query', name));
  const search = searchOf(writer.label, path, query, client.serializeQuery ?? (isStyled ? write : undefined));
  const joined = joinedNames(operation, isStyled ? query : {});
  return joined.length ? { text: search.text, fields: keyFields(search.text, joined) } : search;
}

/** A header holds bytes, and JSON can say the rest with escapes. */
function escapeJson(json: string): string {
  return json.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Headers have the `simple` style, and nothing in them is percent-encoded. */
function headerText(writer: Writer, name: string, value: unknown, style: Style): string {
  if (isMediaType(style)) {
    const content = contentOf(writer, name, value, style.name);
    return goesAsJson(value, style.name) ? escapeJson(content) : content;
  }
  const pieces = piecesOf(writer, name, value);
  return (style.explode && isPlainObject(jsonValue(value)) ? asAssignments(pieces) : pieces).join(',');
}

export function styledHeaders(writer: Writer, operation: Operation, headers: HeaderEntries): HeaderEntries {
  return headers.map(([name, value]) => {
    const style = operation.styleOf('header', name.toLowerCase());
    return [name, style && value != null ? headerText(writer, name, value, style) : value];
  });
}
