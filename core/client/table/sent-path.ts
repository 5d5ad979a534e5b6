import { refuse } from '../../values/refuse.js';
import { isSegment } from '../../values/segment.js';
import { encodeSegment, type Path } from '../wire/path.js';
import { templateOf, type Operation, type TablePath } from './lookup.js';
import { asAssignments, contentOf, isMediaType, refuseDelimiter, type Style, type Writer } from './style.js';
import { bareName, isNamedPart, PARAMETER, parametersIn } from './template.js';

// Turns the path that a caller walked into the one that an operation is sent to. Its segments, and so its keys, stay.

/** The reserved characters that leave a path's structure as it is. */
const ALLOWED_RESERVED = /%(24|2C|3A|3B|3D|40)/g;

const REGEXP_SYNTAX = /[\\^$.*+?()[\]{}|]/g;

function keepSlashes({ label }: Writer, name: string, encoded: string): string {
  const segments = encoded.split('%2F');
  if (!segments.every(isSegment)) refuse(label, `"${name}" may span segments, but none may be empty, "." or ".."`);
  return segments.join('/');
}

/** Rewrites a slug from the `simple` style, in which a bare comma divides its pieces. */
function applyStyle(name: string, encoded: string, { name: style, explode, object, list }: Style): string {
  const pieces = encoded.split(',');
  const hasNames = explode && object && !list && pieces.length > 1;
  const values = explode ? pieces : [encoded];
  const items = hasNames ? asAssignments(pieces) : values;
  if (style === 'label') return items.map((item) => `.${item}`).join('');
  if (style !== 'matrix') return items.join(',');
  const start = hasNames ? ';' : `;${encodeSegment(name)}=`;
  return items.map((item) => start + item).join('');
}

function writeParameter(writer: Writer, name: string, encoded: string, style: Style | undefined): string {
  if (!style) return encoded;
  if (isMediaType(style)) {
    const isWritten = style.list || style.object;
    return isWritten ? encoded : encodeURIComponent(contentOf(writer, name, decodeURIComponent(encoded), style.name));
  }
  // A dot has no escape that a server would tell from a dot.
  if (style.name === 'label' && style.explode && encoded.includes('.')) refuseDelimiter(writer, name, '.');
  const styled = applyStyle(name, encoded, style);
  if (!isSegment(styled)) refuse(writer.label, `"${name}" would be sent as "${styled}", which leads to another path`);
  const text = style.spanning ? keepSlashes(writer, name, styled) : styled;
  return style.reserved ? text.replace(ALLOWED_RESERVED, decodeURIComponent) : text;
}

/** The values of a segment's parameters, in turn: those that `$path` was given, while they still make up the segment. */
function valuesIn(part: string, encoded: string, { values = {} }: TablePath): string[] | undefined {
  const given = (spelt: string): string => values[bareName(spelt)] ?? '';
  if (part.replace(PARAMETER, (_, spelt: string) => given(spelt)) === encoded) return parametersIn(part).map(given);
  // Splitting leaves text and parameters in turn.
  const pattern = part
    .split(PARAMETER)
    .map((text, index) => (index % 2 ? '(.+)' : text.replace(REGEXP_SYNTAX, '\\$&')));
  return new RegExp(`^${pattern.join('')}$`).exec(encoded)?.slice(1);
}

/** One segment as it is sent. `part` is its place in the template, and may mix text and parameters. */
function writeSegment(writer: Writer, operation: Operation, part: string, encoded: string, path: TablePath): string {
  if (isNamedPart(part)) return part;
  const values = valuesIn(part, encoded, path);
  if (!values) return encoded;
  return part.replace(PARAMETER, (_, spelt: string) => {
    const name = bareName(spelt);
    return writeParameter(writer, name, values.shift()!, operation.styleOf('path', name));
  });
}

export function sentPath(writer: Writer, operation: Operation, path: TablePath): Path {
  const { route, rule } = operation;
  const isSpelt = templateOf(path) !== undefined;
  const trailingSlash = isSpelt ? path.trailingSlash : (route?.rule.slash ?? path.trailingSlash ?? rule.slash);
  const walked = path.encoded.split('/').slice(1);
  const sent = route
    ? route.parts.map((part, index) => writeSegment(writer, operation, part, walked[index]!, path))
    : walked;
  const encoded = sent.map((segment) => `/${segment}`).join('');
  return { segments: path.segments, encoded, trailingSlash, query: path.query ?? rule.search };
}
