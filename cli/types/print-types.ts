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
import { mapChildren } from '../document/schema-walk.js';

// The one place that knows openapi-typescript. Its own entry would load, lint and bundle the document again, and refuses
// OpenAPI 3.2, so only its last step is used.

/** In place of openapi-typescript's own helper, which does not compile for a type that may be `null`. */
const WITH_REQUIRED = 'export type WithRequired<T, K> = T extends object ? T & Required<Pick<T, K & keyof T>> : T;';

/** A schema as openapi-typescript reads it. */
export function toOpenApi(given: Schema): Schema {
  const { discriminator, contentSchema, $ref, ...schema } = mapChildren(given, toOpenApi);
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
