import type { Call } from '../request/call.js';
import { ValidationError, type ValidationIssue } from '../errors/validation-error.js';
import { isSchema } from './shape.js';

type Part = 'query' | 'data' | 'response';

function describeIssue({ path = [], message }: ValidationIssue, part: Part): string {
  const field = [part, ...path.map((step) => String(typeof step === 'object' ? step.key : step))].join('.');
  // Some libraries quote the value, which may be a password or a token. Of the query, nothing at all is shown.
  return part === 'query' ? field : `${field} (${message.replace(/".*"/s, '"…"')})`;
}

/** Gives a schema's output for `value`, or throws. Any other shape checks nothing. */
export async function validate({ label }: Call, part: Part, shape: unknown, value: unknown): Promise<unknown> {
  if (!isSchema(shape)) return value;
  const result = await shape['~standard'].validate(value);
  const { issues } = result;
  if (!issues) return result.value;
  throw new ValidationError(`${label}: invalid ${issues[0] ? describeIssue(issues[0], part) : part}`, { issues });
}

/** The value of a body that passes the schema or has every key of the example, or else `undefined`. */
export async function recognize(shape: unknown, body: unknown): Promise<{ value: unknown } | undefined> {
  if (isSchema(shape)) {
    const result = await shape['~standard'].validate(body);
    return result.issues ? undefined : { value: result.value };
  }
  const keysOf = (value: unknown): string[] => (value && typeof value === 'object' ? Object.keys(value) : []);
  const [expected, found] = [keysOf(shape), keysOf(body)];
  return expected.length && expected.every((key) => found.includes(key)) ? { value: body } : undefined;
}
