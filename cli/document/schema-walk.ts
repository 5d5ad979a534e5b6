import type { Schema, Schemas } from './model.js';

export const COMBINATIONS = ['allOf', 'anyOf', 'oneOf'] as const;
const LISTS = [...COMBINATIONS, 'prefixItems'] as const;
const MAPS = ['properties', 'patternProperties'] as const;
const SINGLES = ['additionalProperties', 'items'] as const;

export function mapValues<T, U>(members: Record<string, T>, change: (value: T, name: string) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(members).map(([name, value]) => [name, change(value, name)]));
}

/** The schemas that stand directly in one, and make up its type. */
export function childrenOf(schema: Schema): Schema[] {
  return [
    ...LISTS.flatMap((key) => schema[key] ?? []),
    ...MAPS.flatMap((key) => Object.values(schema[key] ?? {})),
    ...SINGLES.flatMap((key) => schema[key] ?? []),
  ];
}

/** A copy of a schema, with each of its children changed. */
export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  const copy = { ...schema };
  for (const key of LISTS) if (schema[key]) copy[key] = schema[key].map((child) => change(child));
  for (const key of MAPS) if (schema[key]) copy[key] = mapValues(schema[key], (child) => change(child));
  for (const key of SINGLES) if (schema[key]) copy[key] = change(schema[key]);
  return copy;
}

/** A schema and all that describe the same value: what it refers to, and the members of `through`. */
export function facetsOf(
  schemas: Schemas,
  schema: Schema,
  through: readonly (typeof COMBINATIONS)[number][] = COMBINATIONS,
): Schema[] {
  const facets = new Set([schema]);
  for (const facet of facets) {
    if (facet.$ref !== undefined) facets.add(schemas.get(facet.$ref)!);
    for (const key of through) for (const member of facet[key] ?? []) facets.add(member);
  }
  return [...facets];
}

/** `wanted`, with a number after it if it is taken. */
export function unusedName(schemas: Schemas, wanted: string): string {
  let name = wanted;
  for (let number = 2; !name || schemas.has(name); number++) name = `${wanted}${number}`;
  return name;
}
