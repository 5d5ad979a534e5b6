import type { ValidationIssue } from '../errors/validation-error.js';

/** A type with no value: what `shape<T>()` returns. */
export interface Shape<T> {
  readonly '~shape': T;
}

/** The part of the Standard Schema interface (https://standardschema.dev) that is used at run time. */
export interface Schema {
  readonly '~standard': { validate(value: unknown): SchemaResult | Promise<SchemaResult> };
}

export type SchemaResult = { value?: unknown; issues?: readonly ValidationIssue[] };

/** What can describe a value. Naming the primitives keeps a bare one literal, and leaves those in objects wide. */
export type AnyShape = string | number | boolean | bigint | NonNullable<unknown> | null | undefined;

/** The type that a shape gives a response (`'output'`) or a request (`'input'`): `[0]` → `number[]`. */
export type TypeOf<S, Side extends 'input' | 'output'> = [S] extends [Shape<infer T>]
  ? T
  : [S] extends [{ readonly '~standard': { readonly types?: infer Types } }]
    ? Side extends keyof NonNullable<Types>
      ? NonNullable<Types>[Side]
      : unknown
    : true extends HoldsShape<S>
      ? { [K in keyof S]: 0 extends 1 & S[K] ? S[K] : MemberType<S[K], Side> }
      : S;

/** `TypeOf` for each member of a union, as in the items of `[schema, null]`. */
type MemberType<S, Side extends 'input' | 'output'> = S extends unknown ? TypeOf<S, Side> : never;

/**
 * Whether an example has a schema or a `shape<T>()` inside it: `{ items: [schema] }` → `true`.
 * It looks five levels deep, since an example's type may refer to itself.
 */
type HoldsShape<S, Depth extends unknown[] = []> = 0 extends 1 & S
  ? false
  : S extends { readonly '~shape': unknown } | { readonly '~standard': unknown }
    ? true
    : Depth['length'] extends 5
      ? false
      : S extends readonly unknown[]
        ? HoldsShape<S[number], [...Depth, 0]>
        : S extends Record<string, unknown>
          ? HoldsShape<S[keyof S], [...Depth, 0]>
          : false;

/** It has no keys, so as an error's shape it recognises no body. */
const TYPE_ONLY = {};

/**
 * Describes a value by its type alone, where an example can't: unions, optional properties, interfaces.
 * @example p.get(shape<Post[]>(), (e) => e.queryOpt(shape<{ q?: string }>()))
 */
export function shape<T>(): Shape<T> {
  return TYPE_ONLY as Shape<T>;
}

/** ArkType's schemas are functions, so any object will do. */
export function isSchema(candidate: unknown): candidate is Schema {
  return '~standard' in Object(candidate);
}
