import type { Key } from '../../keys/descriptors.js';

// What the types read from an endpoint. They know a client's method only by its members, as the code does.

/** Any method of a client, such as `api.tasks(5).patch`. */
export type AnyMethod = { $get(): Key; $mutation: unknown };

/** A method that can be a query, such as `api.tasks.get`. */
export type AnyQueryMethod = AnyMethod & { $query: unknown };

/**
 * A method, or a function from its slugs to one: `(id: number) => api.tasks(id).finish.post`. It takes any object, so
 * that a wrong one gets the advice in `advice.ts`.
 */
export type Endpoint = object | ((...slugs: never[]) => unknown);

/** `(id: number) => api.tasks(id).get` → the type of `api.tasks(id).get`. */
export type MethodIn<E> = E extends AnyMethod ? E : E extends (...slugs: never[]) => infer Method ? Method : E;

/** `(id: number) => api.tasks(id).get` → `[id: number]`. */
export type EndpointSlugs<E> = E extends AnyMethod ? [] : E extends (...slugs: infer Slugs) => unknown ? Slugs : never;

/** What an endpoint's query holds. That is its JSON result, less the failure that a direct call may resolve with. */
export type EndpointBody<E> =
  MethodIn<E> extends { '~types'?: { data: infer Data } | undefined } ? NonNullable<Data> : never;

type EndpointInput<E> = MethodIn<E> extends { '~types'?: { input: infer Input } | undefined } ? Input : never;

type Member<T, Name> = T extends unknown ? (Name extends keyof T ? T[Name] : undefined) : never;

/** What an endpoint takes as `data`. */
export type EndpointData<E> = Member<EndpointInput<E>, 'data'>;

/** What is sent as one text under its own name. */
type Scalar = string | number | bigint | boolean | Date | null | undefined;

type NamesIn<Query> = Query extends unknown ? keyof Query : never;

/** Whether a declared query has just the names that its key will have. Those of a nested object are not known. */
type HasKnownNames<Query> = [NamesIn<Query>] extends [never]
  ? false
  : string extends NamesIn<Query>
    ? false
    : Member<Query, NamesIn<Query>> extends Scalar | readonly Scalar[]
      ? true
      : false;

/**
 * A list's query as its key holds it, where a list of one item is a string too. If the declaration doesn't tell all
 * names, any other may be read.
 * `{ page: number; tag?: string[] }` → `{ page?: string; tag?: string | string[] }`
 */
export type KeyQuery<E, Query = Exclude<Member<EndpointInput<E>, 'query'>, URLSearchParams | undefined>> = {
  readonly [Name in NamesIn<Query>]?: Member<Query, Name> extends Scalar ? string : string | string[];
} & (HasKnownNames<Query> extends true ? unknown : { readonly [name: string]: string | string[] | undefined });

/** The names of a body's arrays: `{ items: Task[]; total: number }` → `'items'`. */
type ArrayNames<Body> = {
  [Name in keyof Body]-?: NonNullable<Body[Name]> extends readonly unknown[] ? Name : never;
}[keyof Body];

/** `T` if it is no union. */
type Only<T, All = T> = T extends unknown ? ([All] extends [T] ? T : never) : never;

/** The items of a body that is an array or wraps only one, else `never`. */
export type PlainItem<Body> = Body extends readonly (infer Item)[]
  ? Item
  : NonNullable<Body[Only<ArrayNames<Body>> & keyof Body]> extends readonly (infer Item)[]
    ? [Only<ArrayNames<Body>>] extends [never]
      ? never
      : Item
    : never;

/** The objects in any array of a body, down to three levels. */
type NestedItem<Body, Depth extends unknown[] = []> = Body extends readonly (infer Item)[]
  ? Extract<Item, object>
  : Depth['length'] extends 3
    ? never
    : Body extends object
      ? NestedItem<Body[keyof Body], [...Depth, 0]>
      : never;

/** The first of some types that is not `never`. */
type FirstOf<Types> = Types extends [infer First, ...infer Rest]
  ? [First] extends [never]
    ? FirstOf<Rest>
    : First
  : never;

type WithId<Item> = Item extends unknown ? ('id' extends keyof Item ? Item : never) : never;

/**
 * The record of a list, until `rows` says otherwise. The compiler reads options in order, so `matches` sees this one
 * where it is written before `rows`.
 */
export type ListItem<
  E,
  Plain = Extract<PlainItem<EndpointBody<E>>, object>,
  Nested = NestedItem<EndpointBody<E>>,
> = FirstOf<[WithId<Plain>, WithId<Nested>, Plain, Nested]>;
