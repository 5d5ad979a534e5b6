import type { Call } from '../call.js';
import { labelOf, type Contract, type Endpoint, type Routes } from '../client.js';
import { ValidationError, type ValidationIssue } from '../errors/validation-error.js';
import { matchRoute, type Route, type Shapes } from './route.js';
import { isSchema } from './shape.js';
import {
  $bodyOpt,
  $bodyReq,
  $error,
  $queryOpt,
  $queryReq,
  $response,
  $responseAltBody,
  $responseAltQuery,
} from './symbols.js';

type Part = 'query' | 'data' | 'response';

function describeIssue({ path = [], message }: ValidationIssue, part: Part): string {
  const field = [part, ...path.map((step) => String(typeof step === 'object' ? step.key : step))].join('.');
  // Some libraries quote the value, and an error never shows the query.
  return part === 'query' ? field : `${field} (${message})`;
}

/** Gives a schema's output for `value`. Any other shape checks nothing. */
async function validate(endpoint: Endpoint, part: Part, shape: unknown, value: unknown): Promise<unknown> {
  if (!isSchema(shape)) return value;
  const result = await shape['~standard'].validate(value);
  const { issues } = result;
  if (!issues) return result.value;
  const subject = issues[0] ? describeIssue(issues[0], part) : part;
  throw new ValidationError(`${labelOf(endpoint)}: invalid ${subject}`, { issues });
}

async function recognize(shape: unknown, body: unknown): Promise<{ value: unknown } | undefined> {
  if (isSchema(shape)) {
    const result = await shape['~standard'].validate(body);
    return result.issues ? undefined : { value: result.value };
  }
  const keysOf = (value: unknown): string[] => (value && typeof value === 'object' ? Object.keys(value) : []);
  const [expected, found] = [keysOf(shape), keysOf(body)];
  return expected.length && expected.every((key) => found.includes(key)) ? { value: body } : undefined;
}

function contractOf(endpoint: Endpoint, shapes: Shapes, call: Call): Contract {
  const hasQuery = call.query != null;
  const hasData = call.data !== undefined;
  const queryShape = shapes[$queryReq] ?? (hasQuery ? shapes[$queryOpt] : undefined);
  const dataShape = shapes[$bodyReq] ?? (hasData ? shapes[$bodyOpt] : undefined);

  let response = shapes[$response];
  if (hasQuery && shapes[$responseAltQuery] !== undefined) response = shapes[$responseAltQuery];
  if (hasData && shapes[$responseAltBody] !== undefined) response = shapes[$responseAltBody];

  const checkRequest = async ({ query, data }: Call): Promise<void> => {
    await validate(endpoint, 'query', queryShape, query);
    await validate(endpoint, 'data', dataShape, data);
  };
  return {
    checkRequest: isSchema(queryShape) || isSchema(dataShape) ? checkRequest : undefined,
    checkResponse: isSchema(response) ? (body) => validate(endpoint, 'response', response, body) : undefined,
    recognizeError: (body) => recognize(shapes[$error], body),
    expectsText: typeof response === 'string',
  };
}

/** Lets a client consult the definition whose root is `root`. */
export function routesOf(root: Route): Routes {
  return {
    spell(segments) {
      const name = segments.at(-1)!;
      // A declared name keeps the characters that a segment may hold, as in `users:batchGet`.
      return matchRoute(root, segments.slice(0, -1), (parent) =>
        parent.named.has(name) ? encodeURI(name).replace(/[?#]/g, encodeURIComponent) : undefined,
      );
    },
    contract(endpoint, call) {
      const shapes = matchRoute(root, endpoint.path.segments, (route) => route.endpoints.get(endpoint.method));
      if (!shapes) throw new TypeError(`${labelOf(endpoint)} is not declared`);
      return contractOf(endpoint, shapes, call);
    },
  };
}
