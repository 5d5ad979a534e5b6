import type { Schema, Schemas } from '../document/model.js';
import { COMBINATIONS, unusedName } from '../document/schema-walk.js';

// TypeScript lets a schema's type mention itself only within an object, or in a list that a type alias names. Any other
// circle would make it `any`.

/** The references that must be resolved to know a schema's own type. */
function eagerReferences(schema: Schema): string[] {
  const members = [...COMBINATIONS.flatMap((key) => schema[key] ?? []), ...(schema.prefixItems ?? [])];
  if (schema.items) members.push(schema.items);
  return schema.$ref === undefined ? members.flatMap(eagerReferences) : [schema.$ref];
}

function leadsTo(schemas: Schemas, start: Schema, name: string): boolean {
  const reached = new Set(eagerReferences(start));
  for (const each of reached) for (const next of eagerReferences(schemas.get(each)!)) reached.add(next);
  return reached.has(name);
}

/** Rewrites the schemas that lie on such a circle. It gives the aliases that they then need, as TypeScript. */
export function breakCycles(schemas: Schemas): string[] {
  const aliases: string[] = [];

  function deferLists(name: string, schema: Schema): Schema {
    const items = schema.prefixItems ? { anyOf: schema.prefixItems } : schema.items;
    if (items && leadsTo(schemas, items, name)) {
      const itemName = unusedName(schemas, `${name}.item`);
      const alias = `RecursiveList${aliases.length + 1}`;
      schemas.set(itemName, items);
      aliases.push(`export type ${alias} = components["schemas"][${JSON.stringify(itemName)}][];`);
      const others = [schema.type ?? []].flat().filter((type) => type !== 'array');
      const anyOf = [{ typeText: alias }, ...others.map((type) => ({ type }))];
      return { anyOf, nullable: schema.nullable, description: schema.description };
    }
    const copy = { ...schema };
    for (const key of COMBINATIONS) copy[key] &&= copy[key].map((member) => deferLists(name, member));
    return copy;
  }

  /** An heir of the union that it belongs to extends what that has besides its members. */
  function extendCores(name: string, schema: Schema): Schema {
    const allOf = schema.allOf?.map((member) => {
      if (member.$ref === undefined) return extendCores(name, member);
      const parent = schemas.get(member.$ref)!;
      const isUnion = parent.oneOf ?? parent.anyOf;
      return isUnion && leadsTo(schemas, member, name) ? { ...parent, oneOf: undefined, anyOf: undefined } : member;
    });
    return { ...schema, allOf };
  }

  /** What is left says that a value is itself, which adds nothing to its type. */
  function dropCircles(name: string, schema: Schema): Schema {
    if (schema.$ref !== undefined) return leadsTo(schemas, schema, name) ? {} : schema;
    const copy = { ...schema };
    for (const key of COMBINATIONS) {
      const kept = copy[key]?.filter((member) => member.$ref === undefined || !leadsTo(schemas, member, name));
      copy[key] = kept?.map((member) => dropCircles(name, member));
    }
    return copy;
  }

  const isCircular = (name: string): boolean => leadsTo(schemas, schemas.get(name)!, name);
  const circular = [...schemas.keys()].filter(isCircular);
  for (const mend of [deferLists, extendCores, dropCircles]) {
    for (const name of circular) if (isCircular(name)) schemas.set(name, mend(name, schemas.get(name)!));
  }
  return aliases;
}
