import { ValidationError, type ValidationIssue } from '../errors/validation-error.js';
import type { Call } from '../request/call.js';
import { schemaOf } from './schema.js';
import { isSchema } from './shape.js';

type Part = 'query' | 'data' | 'response';

/** Where an issue lies: `data.tags.0`. */
function fieldOf(part: Part, issue: ValidationIssue | undefined): string {
  const steps = (issue?.path ?? []).map((step) => String(typeof step === 'object' ? step.key : step));
  return [part, ...steps].join('.');
}

/** Gives a schema's output for `value`, or throws. Any other shape checks nothing. */
export async function validate({ label }: Call, part: Part, shape: unknown, value: unknown): Promise<unknown> {
  const schema = schemaOf(shape);
  if (!schema) return value;
  const { issues, value: output } = await schema['~standard'].validate(value);
  if (!issues) return output;
  // A schema's own message stays out, as it may quote the value, which may be a password or a card's number.
  const field = fieldOf(part, issues[0]);
  throw new ValidationError(`${label}: invalid ${field}, by its schema. The error's "issues" say why.`, { issues });
}

function keysOf(value: unknown): string[] {
  return value && typeof value === 'object' ? Object.keys(value) : [];
}

function hasKeysOf(example: unknown, body: unknown): boolean {
  const expected = keysOf(example);
  const found = keysOf(body);
  return expected.length > 0 && expected.every((key) => found.includes(key));
}

/** The value of a body that has every key of the example and passes every schema, or else `undefined`. */
export async function recognize(shape: unknown, body: unknown): Promise<{ value: unknown } | undefined> {
  if (!isSchema(shape) && !hasKeysOf(shape, body)) return undefined;
  const result = (await schemaOf(shape)?.['~standard'].validate(body)) ?? { value: body };
  return result.issues ? undefined : { value: result.value };
}
