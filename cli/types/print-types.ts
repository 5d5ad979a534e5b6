import {
  astToString,
  resolveRef,
  stringToAST,
  transformSchema,
  type GlobalContext,
  type OpenAPI3,
} from 'openapi-typescript';
import ts from 'typescript';
import type { Schema } from '../document/model.js';
import { isNullable } from '../document/schema-kinds.js';
import { mapChildren } from '../document/schema-walk.js';

// The one place that knows openapi-typescript. Its own entry would load, lint and bundle the document again, and refuses
// OpenAPI 3.2, so only its last step is used.

/** In place of openapi-typescript's own helper, which does not compile for a type that may be `null`. */
const WITH_REQUIRED = 'export type WithRequired<T, K> = T extends object ? T & Required<Pick<T, K & keyof T>> : T;';

/** An `enum` says all that a value may be. Beside an object's keywords, openapi-typescript reads its values as schemas. */
function withPlainEnum(schema: Schema): Schema {
  if (!schema.enum) return schema;
  const { type, properties, additionalProperties, ...rest } = schema;
  return type === 'object' || properties || additionalProperties ? { ...rest, nullable: isNullable(schema) } : schema;
}

/** An object has its own properties and those of a member of its `anyOf`. openapi-typescript writes "or" for that "and". */
function withNestedAnyOf(schema: Schema): Schema {
  const { type = 'object', anyOf, allOf = [], ...rest } = schema;
  const hasOwnShape = allOf.length > 0 || Object.keys(schema.properties ?? {}).length > 0;
  const isObject = [type].flat().every((each) => each === 'object' || each === 'null');
  if (!anyOf || !hasOwnShape || !isObject) return schema;
  return { ...rest, allOf: [...allOf, { anyOf }], nullable: [schema, ...anyOf].some(isNullable) };
}

/** A schema as openapi-typescript reads it. */
export function toOpenApi(given: Schema): Schema {
  const { discriminator, contentSchema, $ref, ...schema } = withNestedAnyOf(
    withPlainEnum(mapChildren(given, toOpenApi)),
  );
  // It asks `transform` only about a schema that has a type.
  if (schema.typeText) schema.type = 'string';
  if ($ref === undefined) return schema;
  return { ...schema, $ref: `#/components/schemas/${$ref.replaceAll('~', '~0').replaceAll('/', '~1')}` };
}

function transform({ typeText }: Schema): ts.TypeNode | undefined {
  if (!typeText) return undefined;
  return ts.factory.createUnionTypeNode(typeText.split(' | ').map((name) => ts.factory.createTypeReferenceNode(name)));
}

function print(document: OpenAPI3): string {
  const context: Partial<GlobalContext> = {
    defaultNonNullable: false,
    emptyObjectsUnknown: true,
    discriminators: { objects: {}, refsHandled: [] },
    injectFooter: stringToAST(WITH_REQUIRED).slice() as ts.Node[],
    silent: true,
    transform: transform as GlobalContext['transform'],
    resolve: ($ref) => resolveRef(document, $ref, { silent: true, visited: [] }),
  };
  return astToString(transformSchema(document, context as GlobalContext));
}

/** The TypeScript for a document whose schemas have been through `toOpenApi`. */
export function printTypes(document: object): string {
  const json = JSON.stringify(document);
  // It decodes names as URLs, and throws on one like "50%". So it is shown something else in place of each `%`.
  let standIn = '<percent>';
  while (json.includes(standIn)) standIn = `<${standIn}`;
  const text = print(JSON.parse(json.replaceAll('%', standIn))).replaceAll(standIn, '%');
  return text.replace(/\r\n?/g, '\n');
}
