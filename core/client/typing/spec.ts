import type { Shape, TypeOf } from '../definition/shape.js';

// The parts of an endpoint's spec. Each is a conditional type, so that it resolves at once and leaves neither its
// own name nor a schema's in a user's declarations.

/** One field of a spec: `'query'`, `{ page: number }` → `{ query: { page: number } }`. */
export type RequiredPart<Name extends string, S, Side extends 'input' | 'output'> = [TypeOf<S, Side>] extends [infer T]
  ? { [K in Name]: T }
  : never;

/** An input that may be left out: `{ query?: { page: number } }`. */
export type OptionalPart<Name extends string, S> = [TypeOf<S, 'input'>] extends [infer T] ? { [K in Name]?: T } : never;

/** An alternative response, if one was given. */
export type AlternativePart<Name extends string, S> = [S] extends [undefined]
  ? unknown
  : RequiredPart<Name, S, 'output'>;

/** An error's body. It also resolves, as `declared`, if a body can be recognised: by a schema, or an example's keys. */
export type ErrorPart<S> = [S] extends [{ readonly '~standard': unknown }]
  ? RequiredPart<'error', S, 'input'> & RequiredPart<'declared', S, 'output'>
  : [S] extends [Shape<unknown> | string | number | boolean | null | undefined]
    ? RequiredPart<'error', S, 'output'>
    : [keyof S] extends [never]
      ? { error: S }
      : RequiredPart<'error', S, 'input'> & RequiredPart<'declared', S, 'output'>;
