import type { Api, Operation, Parameter, Schema, Schemas } from '../document/model.js';
import { hasMembers, kindsOf } from '../document/schema-kinds.js';
import { mapValues } from '../document/schema-walk.js';
import { headerStyle, PLAIN } from '../table/styles.js';
import { breakCycles } from './cycles.js';
import { tagHeirs, tagUnions } from './discriminators.js';
import { printTypes, toOpenApi } from './print-types.js';
import { requestContent } from './request-content.js';
import { responseContents } from './response-content.js';
import { createView } from './views.js';

// Writes the document anew, as the generated client takes and gives its values, and has that typed.

type Finish = (schema: Schema) => Schema;

/** The client's types allow a slug or a header no more than the client can write by itself, unless it is marked. */
function parameterSchema(schemas: Schemas, parameter: Parameter, path: string): Schema {
  const { schema, name } = parameter;
  const isSpeltBare = path.includes(`{${name}}`);
  const isStyled =
    parameter.in === 'path'
      ? !isSpeltBare || hasMembers(kindsOf(schemas, schema))
      : parameter.in === 'header' && headerStyle(schemas, parameter) !== PLAIN;
  return isStyled ? { type: 'object', required: ['~styled'], properties: { '~styled': schema } } : schema;
}

function writeOperation(schemas: Schemas, operation: Operation, asRequest: Finish, asResponse: Finish): object {
  const { summary, description, deprecated, body, path } = operation;
  const contentOf = (content: Record<string, Schema>, finish: Finish): object =>
    mapValues(content, (schema) => ({ schema: finish(schema) }));

  const parameters = operation.parameters.map((parameter) => ({
    name: parameter.name,
    in: parameter.in,
    required: parameter.required,
    description: parameter.description,
    deprecated: parameter.deprecated,
    schema: asRequest(parameterSchema(schemas, parameter, path)),
  }));
  const requestBody = body && {
    required: body.required,
    content: contentOf(requestContent(schemas, body.content), asRequest),
  };
  const responses = mapValues(Object.fromEntries(responseContents(schemas, operation)), (content) => ({
    content: contentOf(content, asResponse),
  }));
  return { summary, description, deprecated, parameters, requestBody, responses };
}

export function writeTypes({ operations, schemas: declared }: Api): string {
  const schemas = new Map([...declared].map(([name, schema]) => [name, tagUnions(declared, schema)]));
  tagHeirs(schemas);
  const [request, response] = [createView(schemas, 'request'), createView(schemas, 'response')];
  const asRequest: Finish = (schema) => toOpenApi(request.of(tagUnions(declared, schema)));
  const asResponse: Finish = (schema) => toOpenApi(response.of(tagUnions(declared, schema)));

  const paths: Record<string, Record<string, object>> = {};
  const ids = new Set<string | undefined>();
  for (const operation of operations) {
    // An id names a member of `operations`, where openapi-typescript writes `#` as `/`. Only its first use can have it.
    const id = operation.id?.replaceAll('#', '/');
    const written = writeOperation(declared, operation, asRequest, asResponse);
    paths[operation.path] ??= {};
    paths[operation.path]![operation.method.toLowerCase()] = { ...written, operationId: ids.has(id) ? undefined : id };
    ids.add(id);
  }

  request.finish();
  response.finish();
  const aliases = breakCycles(schemas);
  const components = { schemas: mapValues(Object.fromEntries(schemas), toOpenApi) };
  return printTypes({ paths, components }) + aliases.map((alias) => `${alias}\n`).join('');
}
