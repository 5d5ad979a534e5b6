import type { Schema, Schemas } from '../document/model.js';
import { propertiesOf } from '../document/schema-kinds.js';
import { childrenOf, facetsOf, mapChildren, unusedName } from '../document/schema-walk.js';

// A request may omit what is `readOnly`, and a response has nothing `writeOnly`. A named schema that differs in one of
// these directions gets a second one beside it, such as `Pet.request`.

export type Direction = 'request' | 'response';

/** The properties of a value that a direction treats apart. */
function markedNames(schemas: Schemas, schema: Schema, direction: Direction): string[] {
  if (!schema.properties && !schema.allOf) return [];
  const flag = direction === 'request' ? 'readOnly' : 'writeOnly';
  const isMarked = (property: Schema): boolean => facetsOf(schemas, property).some((facet) => facet[flag]);
  return [...propertiesOf(schemas, schema, ['allOf'])]
    .filter(([, property]) => isMarked(property))
    .map(([name]) => name);
}

/** One schema without what `names` mean in a direction. Any member of an `allOf` may require another's property. */
function without(schema: Schema, names: string[], direction: Direction): Schema {
  const changed = { ...schema };
  if (schema.required) changed.required = schema.required.filter((name) => !names.includes(name));
  if (schema.allOf) changed.allOf = schema.allOf.map((member) => without(member, names, direction));
  if (schema.properties && direction === 'response') {
    changed.properties = Object.fromEntries(
      Object.entries(schema.properties).filter(([name]) => !names.includes(name)),
    );
  }
  return changed;
}

function mentions(schema: Schema, names: string[], direction: Direction): boolean {
  const own = direction === 'request' ? schema.required : Object.keys(schema.properties ?? {});
  return (
    !!own?.some((name) => names.includes(name)) || !!schema.allOf?.some((member) => mentions(member, names, direction))
  );
}

/** Whether an object has properties, and gives its other members a type. */
function hasTypedRest({ properties = {}, additionalProperties = {}, patternProperties = {} }: Schema): boolean {
  return [properties, { ...additionalProperties, ...patternProperties }].every((each) => Object.keys(each).length);
}

/** TypeScript holds properties to the type of the other members too, so no request could be written unless that allows them. */
function withWiderRest(schema: Schema): Schema {
  const anyOf = [schema.additionalProperties ?? [], Object.values(schema.properties!)].flat();
  return { ...schema, additionalProperties: { anyOf } };
}

/** The named schemas that differ in a direction, by themselves or through one that they refer to. */
function differing(schemas: Schemas, direction: Direction): Set<string> {
  const found = new Set<string>();
  const referrers = new Map<string, Set<string>>();
  function visit(name: string, schema: Schema): void {
    if (mentions(schema, markedNames(schemas, schema, direction), direction)) found.add(name);
    if (direction === 'request' && hasTypedRest(schema)) found.add(name);
    if (schema.$ref !== undefined) {
      referrers.set(schema.$ref, (referrers.get(schema.$ref) ?? new Set<string>()).add(name));
    }
    for (const child of childrenOf(schema)) visit(name, child);
  }
  for (const [name, schema] of schemas) visit(name, schema);
  for (const name of found) for (const referrer of referrers.get(name) ?? []) found.add(referrer);
  return found;
}

export interface View {
  /** A schema as it is in this direction. */
  of(schema: Schema): Schema;
  /** Adds the second schemas that `of` has referred to. */
  finish(): void;
}

export function createView(schemas: Schemas, direction: Direction): View {
  const differs = differing(schemas, direction);
  const names = new Map<string, string>();

  function of(given: Schema): Schema {
    const marked = markedNames(schemas, given, direction);
    const schema = mapChildren(marked.length ? without(given, marked, direction) : given, of);
    if (direction === 'request' && hasTypedRest(schema)) return withWiderRest(schema);
    const { $ref } = schema;
    if ($ref === undefined || !differs.has($ref)) return schema;
    if (!names.has($ref)) names.set($ref, unusedName(schemas, `${$ref}.${direction}`));
    return { ...schema, $ref: names.get($ref) };
  }

  function finish(): void {
    for (const [original, name] of names) schemas.set(name, of(schemas.get(original)!));
  }
  return { of, finish };
}
