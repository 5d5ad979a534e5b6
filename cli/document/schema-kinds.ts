import type { Schema, Schemas } from './model.js';
import { COMBINATIONS, facetsOf } from './schema-walk.js';

/** What a value may be. A `map` is an object that names no property. */
export type Kind = 'list' | 'object' | 'map' | 'string' | 'binary' | 'scalar';

/** The "xml" in an Office file's `openxmlformats` is no word of its own. */
const TEXTUAL_TYPE = /^text\/|json|\bxml\b|jwt/;

/** OpenAPI 3.0 marks bytes by a format, and 3.1 by a media type that is neither encoded as text nor is text. */
function isBytes({ format, contentMediaType, contentEncoding }: Schema): boolean {
  if (format === 'binary') return true;
  return !!contentMediaType && !contentEncoding && !TEXTUAL_TYPE.test(contentMediaType);
}

function ownKinds(schema: Schema): Kind[] {
  if (isBytes(schema) && schema.type !== 'array') return ['binary'];
  if (Object.keys(schema.properties ?? {}).length) return ['object'];
  const literals = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  const implied = schema.additionalProperties ? ['object'] : literals.map((literal) => typeof literal);
  return [schema.type ?? implied].flat().flatMap((type): Kind[] => {
    if (type === 'array') return ['list'];
    if (type === 'object') return ['map'];
    if (type === 'null') return [];
    return [type === 'string' ? 'string' : 'scalar'];
  });
}

/** Each kind that a schema allows. It is empty for one that allows anything. */
export function kindsOf(schemas: Schemas, schema: Schema): Set<Kind> {
  return new Set(facetsOf(schemas, schema).flatMap(ownKinds));
}

export function isOnly(schemas: Schemas, schema: Schema, kind: Kind): boolean {
  const kinds = kindsOf(schemas, schema);
  return kinds.size === 1 && kinds.has(kind);
}

/** Whether a schema itself allows `null`, as OpenAPI 3.0 or 3.1 says it. */
export function isNullable({ nullable, type }: Schema): boolean {
  return nullable || [type].flat().includes('null');
}

export function hasMembers(kinds: Set<Kind>): boolean {
  return kinds.has('list') || kinds.has('object') || kinds.has('map');
}

/** Every property that a value may have. One that several members describe is any of them. */
export function propertiesOf(
  schemas: Schemas,
  schema: Schema,
  through: readonly (typeof COMBINATIONS)[number][] = COMBINATIONS,
): Map<string, Schema> {
  const properties = new Map<string, Schema>();
  for (const facet of facetsOf(schemas, schema, through)) {
    for (const [name, property] of Object.entries(facet.properties ?? {})) {
      const earlier = properties.get(name);
      properties.set(name, earlier ? { anyOf: [earlier, property] } : property);
    }
  }
  return properties;
}

/** The schema of a list's items. */
export function itemsOf(schemas: Schemas, schema: Schema): Schema | undefined {
  return facetsOf(schemas, schema).find((facet) => facet.items)?.items;
}
