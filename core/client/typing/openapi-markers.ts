// With `--read-write-markers`, openapi-typescript wraps each `readOnly` and `writeOnly` field. These types unwrap them.

type ReadOnly<T = unknown> = { readonly $read: T };
type WriteOnly<T = unknown> = { readonly $write: T };

type Leaf = string | number | boolean | bigint | null | undefined | Blob | Date;

/** Data that has no marker at any depth. */
type Unmarked = Leaf | readonly Unmarked[] | { [name: string]: Unmarked; $read?: never; $write?: never };

/** A field's own type: `$Read<number>` → `number`. */
type Bare<T> = T extends ReadOnly<infer Value> ? Value : T extends WriteOnly<infer Value> ? Value : T;

/** The names of the fields of `T` that have `Marker`. */
type NamesWith<T, Marker> = { [K in keyof T]-?: [Extract<T[K], Marker>] extends [never] ? never : K }[keyof T];

type Unwrapped<T> = T extends Leaf ? T : T extends object ? { [K in keyof T]: Unwrapped<Bare<T[K]>> } : T;

/**
 * Whether `T` has a marker. A type without one is passed on as it is, and so keeps its name. The first test is cheap
 * but knows neither interfaces nor `unknown`, which are left to the second.
 */
type IsMarked<T> = [T] extends [Unmarked] ? false : [T] extends [Unwrapped<T>] ? false : true;

type AsResponse<T> = T extends Leaf
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: AsResponse<T[K]> }
    : T extends object
      ? { [K in keyof T as Exclude<K, NamesWith<T, WriteOnly>>]: AsResponse<Bare<T[K]>> }
      : T;

type AsRequest<T> = T extends Leaf
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: AsRequest<T[K]> }
    : T extends object
      ? { [K in keyof T as Exclude<K, NamesWith<T, ReadOnly>>]: AsRequest<Bare<T[K]>> } & {
          [K in keyof T as Extract<K, NamesWith<T, ReadOnly>>]?: AsResponse<Bare<T[K]>>;
        }
      : T;

/** A schema as a response, which has no `writeOnly` field. */
export type Received<T> = IsMarked<T> extends true ? AsResponse<T> : T;

/** A schema as a request, which may omit its `readOnly` fields or send them back. */
export type Sent<T> = IsMarked<T> extends true ? AsRequest<T> : T;
