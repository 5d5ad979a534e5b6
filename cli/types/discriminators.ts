import type { Schema, Schemas } from '../document/model.js';
import { propertiesOf } from '../document/schema-kinds.js';
import { facetsOf, mapChildren } from '../document/schema-walk.js';

// Writes discriminators out as plain schemas, so that they hold in every view of a schema, whatever that is named.

function valuesFor(name: string, mapping: Map<string, string>): string[] {
  return [...mapping].filter(([, target]) => target === name).map(([value]) => value);
}

function tag(propertyName: string, values: string[]): Schema {
  return { type: 'object', required: [propertyName], properties: { [propertyName]: { type: 'string', enum: values } } };
}

/** Whether a schema itself limits the property to values that a tag with `values` would contradict or repeat. */
function namesItsTag(schemas: Schemas, schema: Schema, propertyName: string, values: string[]): boolean {
  const property = propertiesOf(schemas, schema, ['allOf']).get(propertyName) ?? {};
  return facetsOf(schemas, property).some((facet) => {
    const allowed = facet.const === undefined ? facet.enum : [facet.const];
    return allowed && (allowed.length <= values.length || !values.every((value) => allowed.includes(value)));
  });
}

/** Gives each member of a discriminated union its value: that of the mapping, or else its name. */
export function tagUnions(schemas: Schemas, given: Schema): Schema {
  const schema = mapChildren(given, (child) => tagUnions(schemas, child));
  if (!schema.discriminator) return schema;
  const { propertyName, mapping } = schema.discriminator;

  function tagged(member: Schema): Schema {
    if (member.$ref === undefined) return member;
    const mapped = valuesFor(member.$ref, mapping);
    const values = mapped.length ? mapped : [member.$ref];
    const target = schemas.get(member.$ref)!;
    const isUnion = target.oneOf ?? target.anyOf;
    if (isUnion || namesItsTag(schemas, member, propertyName, values)) return member;
    return { allOf: [member, tag(propertyName, values)] };
  }
  return { ...schema, oneOf: schema.oneOf?.map(tagged), anyOf: schema.anyOf?.map(tagged) };
}

/** Gives each schema that extends a discriminated one its mapped value. One that is extended in turn has several. */
export function tagHeirs(schemas: Schemas): void {
  const extended = new Set([...schemas.values()].flatMap(({ allOf = [] }) => allOf.map(({ $ref }) => $ref)));
  for (const [name, schema] of schemas) {
    if (extended.has(name) || !schema.allOf) continue;
    const allOf = [...schema.allOf];
    for (const { discriminator } of facetsOf(schemas, schema, ['allOf']).slice(1)) {
      const values = discriminator ? valuesFor(name, discriminator.mapping) : [];
      if (!values.length || namesItsTag(schemas, schema, discriminator!.propertyName, values)) continue;
      allOf.push(tag(discriminator!.propertyName, values));
      schemas.set(name, { ...schema, allOf });
    }
  }
}
