// An example may have schemas inside it, as `{ items: [post], total: 0 }` has. It then checks those parts, and no other.

import { isPlainObject } from '../../values/plain-data.js';
import type { ValidationIssue } from '../errors/validation-error.js';
import { isSchema, type Schema, type SchemaResult } from './shape.js';

type Validate = (value: unknown) => SchemaResult | Promise<SchemaResult>;

/** Checks each of the `members` in `copy`, and puts its output in its place. */
async function checkMembers(copy: object, members: [key: string | number, Validate][]): Promise<SchemaResult> {
  const values = copy as Record<string, unknown>;
  const issues: ValidationIssue[] = [];
  for (const [key, validate] of members) {
    const result = await validate(values[key]);
    for (const issue of result.issues ?? []) issues.push({ ...issue, path: [key, ...(issue.path ?? [])] });
    if (key in values || result.value !== undefined) values[key] = result.value;
  }
  return issues.length ? { issues } : { value: copy };
}

/** A list's example names what an item may be, so the first of its schemas that passes counts. */
function listOf(alternatives: (Schema | undefined)[]): Validate {
  async function validateItem(value: unknown): Promise<SchemaResult> {
    let failure: SchemaResult | undefined;
    for (const schema of alternatives) {
      const result = schema ? await schema['~standard'].validate(value) : { value };
      if (!result.issues) return result;
      failure ??= result;
    }
    return failure!;
  }

  return (value) => {
    if (!Array.isArray(value)) return { issues: [{ message: 'Expected an array' }] };
    return checkMembers(
      [...value],
      value.map((_, index) => [index, validateItem]),
    );
  };
}

function objectOf(names: string[], schemas: (Schema | undefined)[]): Validate {
  const members = names.flatMap((name, index): [string, Validate][] => {
    const standard = schemas[index]?.['~standard'];
    return standard ? [[name, (value) => standard.validate(value)]] : [];
  });
  return (value) => {
    if (!value || typeof value !== 'object') return { issues: [{ message: 'Expected an object' }] };
    return checkMembers({ ...value }, members);
  };
}

/** By example, so that each is searched once. */
const schemas = /* @__PURE__ */ new WeakMap<object, Schema | undefined>();

/** The schema that checks a shape: itself, or one made of those inside it. Any other shape checks nothing. */
export function schemaOf(shape: unknown): Schema | undefined {
  if (!shape) return undefined;
  if (isSchema(shape)) return shape;
  if (!Array.isArray(shape) && !isPlainObject(shape)) return undefined;
  if (!schemas.has(shape)) {
    // This entry ends the search in an example that refers to itself.
    schemas.set(shape, undefined);
    const inner = Object.values(shape).map(schemaOf);
    if (inner.some(Boolean)) {
      const validate = Array.isArray(shape) ? listOf(inner) : objectOf(Object.keys(shape), inner);
      schemas.set(shape, { '~standard': { validate } });
    }
  }
  return schemas.get(shape);
}
