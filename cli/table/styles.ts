import { essenceOf, isJson, isMultipart, isUrlEncoded } from '../../core/client/table/body-type.js';
import type { Place, StyleText } from '../../core/client/table/format.js';
import type { Media, Operation, Parameter, Schema, Schemas, Serialisation } from '../document/model.js';
import { hasMembers, itemsOf, kindsOf, propertiesOf, type Kind } from '../document/schema-kinds.js';

// Says how each named value of an operation must be written.

/** One named value of one operation. */
export interface Use {
  place: Place;
  name: string;
  /** What writes it right. The first is what an exception says, and a habit may be any. */
  styles: StyleText[];
}

export const PLAIN = 'plain';

/** The styles that all write a single value alike. */
const FORM_STYLES = [PLAIN, 'form', 'form explode', 'spaceDelimited', 'pipeDelimited', 'deepObject'];

const JOINED_BY_COMMAS = ['form', 'form reserved'];

const words = (...all: (string | false | undefined)[]): StyleText => all.filter(Boolean).join(' ');

/** The styles for a value of a query, or a form's field that has a style. */
function formStyles(schemas: Schemas, schema: Schema, { style, explode, allowReserved }: Serialisation): StyleText[] {
  const kinds = kindsOf(schemas, schema);
  const name = style ?? 'form';
  const explodes = explode ?? name === 'form';
  const hasObjects = kinds.has('object') || (kinds.has('map') && style !== undefined);

  let styles = [explodes ? 'form explode' : name];
  if (kinds.size && !hasMembers(kinds)) styles = FORM_STYLES;
  else if (name === 'deepObject') styles = [name];
  // Spread over the query, a map's names could be anything. Servers that write such a document read `a[b]=…`.
  else if (explodes && !hasObjects) styles = kinds.has('map') || !kinds.size ? [PLAIN] : [PLAIN, 'form explode'];
  return allowReserved ? styles.map((each) => `${each} reserved`) : styles;
}

/** The style of a parameter that has `content`. A text, or a number as JSON, needs none. */
function contentStyle(contentType: string, kinds: Set<Kind>): StyleText | undefined {
  const isScalar = kinds.size === 1 && kinds.has('scalar');
  return hasMembers(kinds) || (isJson(contentType) && !isScalar) ? essenceOf(contentType) : undefined;
}

function pathStyle(schemas: Schemas, parameter: Parameter): StyleText {
  const { style = 'simple', explode, allowReserved, spanning, contentType } = parameter;
  const kinds = kindsOf(schemas, parameter.schema);
  const shapes = words(kinds.has('list') && 'list', (kinds.has('object') || kinds.has('map')) && 'object');
  const content = contentType && contentStyle(contentType, kinds);
  const text = content
    ? words(content, shapes)
    : words(style, !!shapes && explode && 'explode', allowReserved && 'reserved', spanning && 'spanning', shapes);
  return text === 'simple' ? PLAIN : text;
}

/** By itself the client joins a list with commas. */
export function headerStyle(schemas: Schemas, { schema, explode, contentType }: Parameter): StyleText {
  const kinds = kindsOf(schemas, schema);
  if (contentType) return contentStyle(contentType, kinds) ?? PLAIN;
  return kinds.has('object') || kinds.has('map') ? words('simple', explode && 'explode') : PLAIN;
}

function parameterUse(schemas: Schemas, parameter: Parameter): Use {
  const { name, schema, contentType } = parameter;
  if (parameter.in === 'path') return { place: 'path', name, styles: [pathStyle(schemas, parameter)] };
  if (parameter.in === 'header') {
    return { place: 'header', name: name.toLowerCase(), styles: [headerStyle(schemas, parameter)] };
  }
  const kinds = kindsOf(schemas, schema);
  const content = contentType && contentStyle(contentType, kinds);
  if (content) return { place: 'query', name, styles: [content] };
  // The key of `'a,b'` must differ from that of `['a', 'b']` only where a parameter takes both.
  const takesBoth = !kinds.size || (kinds.has('string') && hasMembers(kinds));
  const marked = (style: StyleText): StyleText =>
    words(style, takesBoth && JOINED_BY_COMMAS.includes(style) && 'either');
  return { place: 'query', name, styles: formStyles(schemas, schema, parameter).map(marked) };
}

function fieldStyles(schemas: Schemas, place: Place, schema: Schema, encoding: Serialisation = {}): StyleText[] {
  const { style, explode, allowReserved, contentType } = encoding;
  // Any of the three, even at its default, makes a field go by style and not by content.
  if ((style ?? explode ?? allowReserved) !== undefined) {
    const reserved = place === 'form' && allowReserved;
    const styles = formStyles(schemas, schema, { style: style ?? 'form', explode, allowReserved: reserved });
    const hasNested = hasMembers(kindsOf(schemas, itemsOf(schemas, schema) ?? {}));
    // In a form, `plain` writes an object as JSON.
    return hasNested && styles.includes('form explode') ? ['form explode'] : styles;
  }
  const kinds = kindsOf(schemas, schema);
  const type = contentType && essenceOf(contentType);
  const isDefault = type === 'text/plain' ? !kinds.has('binary') : type === 'application/octet-stream';
  if (type && !isDefault && (place === 'multipart' || isJson(type))) return [type];
  return kinds.size && !hasMembers(kinds) ? FORM_STYLES : [PLAIN];
}

function fieldUses(schemas: Schemas, place: Place, media: Media | undefined): Use[] {
  if (!media) return [];
  const properties = propertiesOf(schemas, media.schema);
  return [...new Set([...properties.keys(), ...media.encoding.keys()])].map((name) => ({
    place,
    name,
    styles: fieldStyles(schemas, place, properties.get(name) ?? {}, media.encoding.get(name)),
  }));
}

export function usesOf(schemas: Schemas, { parameters, body }: Operation): Use[] {
  const declared = (isOfKind: (type: string) => boolean) => body?.content.find(({ type }) => isOfKind(type));
  return [
    ...parameters.map((parameter) => parameterUse(schemas, parameter)),
    ...fieldUses(schemas, 'form', declared(isUrlEncoded)),
    ...fieldUses(schemas, 'multipart', declared(isMultipart)),
  ];
}
