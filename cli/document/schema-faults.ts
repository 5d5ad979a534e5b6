import { isObject, type Node } from './node.js';

// Many published documents have slips in their schemas. These make a type wider than it was meant to be, so they are
// told of, but stop nothing.

export const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];

const isSchema = (value: unknown): boolean => isObject(value) || typeof value === 'boolean';

/** Some tools write an empty map as `[]`. */
const isMap = (value: unknown): boolean => isObject(value) || (Array.isArray(value) && !value.length);

/** What the keywords that bear on a type must hold. */
const KINDS: [kind: string, fits: (value: unknown) => boolean, keywords: string[]][] = [
  ['a list', Array.isArray, ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'enum']],
  ['a list of names', Array.isArray, ['required']],
  ['an object', isMap, ['properties', 'patternProperties', 'discriminator']],
  ['a schema', isSchema, ['additionalProperties', 'contentSchema']],
  ['a schema', (value) => isSchema(value) || Array.isArray(value), ['items']],
  ['a string', (value) => typeof value === 'string', ['$ref']],
];

/** What is wrong with one schema, apart from those within it. */
export function faultsOf(node: Node): string[] {
  if (!isObject(node.value)) {
    const isFine = !node.exists || isSchema(node.value) || isMap(node.value);
    return isFine ? [] : [node.describe('must be a schema, such as { type: string }, so it is unknown')];
  }

  const given = node.value;
  const faults = KINDS.flatMap(([kind, fits, keywords]) =>
    keywords
      .filter((key) => given[key] != null && !fits(given[key]))
      .map((key) => node.at(key).describe(`must be ${kind}, so it is ignored`)),
  );
  // `file` is Swagger 2's word for bytes, and is read as that.
  const types = given.type == null || given.type === 'file' ? [] : [given.type].flat();
  for (const type of types.filter((each) => each !== null && !TYPES.includes(each as string))) {
    const shown = typeof type === 'string' ? `the type "${type}", which` : 'a type that';
    faults.push(node.describe(`has ${shown} is none of ${TYPES.join(', ')}, so it is ignored`));
  }
  return faults;
}
