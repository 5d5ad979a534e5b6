import type { Key } from '../../keys/descriptors.js';

// A collection knows a client's method only by its members, here as at run time. What is not exported is an alias,
// which a user's declarations can spell out, as they can't an interface.

/** Any method of a client, such as `api.tasks(5).patch`. */
type AnyMethod = { $get(): Key; $mutation: unknown };

/** A method that can be a query, such as `api.tasks.get`. */
type AnyQueryMethod = AnyMethod & { $query: unknown };

/** A method, or a function from its slugs to one: `(id: number) => api.tasks(id).finish.post`. */
export type Endpoint = AnyMethod | ((...slugs: never[]) => AnyMethod);

/** An `Endpoint` that can be a query. */
export type QueryEndpoint = AnyQueryMethod | ((...slugs: never[]) => AnyQueryMethod);

type MethodIn<E> = E extends AnyMethod ? E : E extends (...slugs: never[]) => infer Method ? Method : never;

/** `(id: number) => api.tasks(id).get` → `[id: number]`. */
export type EndpointSlugs<E> = E extends AnyMethod ? [] : E extends (...slugs: infer Slugs) => unknown ? Slugs : never;

/** What an endpoint's query holds. That is its JSON result, less the failure that a direct call may resolve with. */
export type EndpointBody<E> =
  MethodIn<E> extends { '~types'?: { data: infer Data } | undefined } ? NonNullable<Data> : never;

type EndpointInput<E> = MethodIn<E> extends { '~types'?: { input: infer Input } | undefined } ? Input : never;

type Member<T, Name> = T extends unknown ? (Name extends keyof T ? T[Name] : undefined) : never;

/** What an endpoint takes as `data`. */
export type EndpointData<E> = Member<EndpointInput<E>, 'data'>;

/**
 * A list's query as its key holds it: `{ done?: boolean; tag?: string[] }` → `{ done?: string; tag?: string | string[]
 * }`.
 */
type KeyQuery<E, Query = Exclude<Member<EndpointInput<E>, 'query'>, URLSearchParams | undefined>> = ([Query] extends [
  never,
]
  ? unknown
  : {
      readonly [Name in keyof Query]?: NonNullable<Query[Name]> extends readonly unknown[] ? string | string[] : string;
    }) & {
  readonly [name: string]: string | string[] | undefined;
};

/** The names of a body's arrays: `{ items: Task[]; total: number }` → `'items'`. */
type ArrayNames<Body> = {
  [Name in keyof Body]-?: NonNullable<Body[Name]> extends readonly unknown[] ? Name : never;
}[keyof Body];

/** `T` if it is no union. */
type Only<T, All = T> = T extends unknown ? ([All] extends [T] ? T : never) : never;

/** The items of a body that is an array or wraps only one, else `never`. */
type PlainItem<Body> = Body extends readonly (infer Item)[]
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

/**
 * The options of `collection`.
 * @example { matches: (task, query) => !query.done || query.done === `${task.done}`, position: 'first' }
 */
export interface CollectionOptions<Item, Body, Query> {
  /** The field that stands in a record's path. By default `'id'`. */
  id?: keyof NoInfer<Item> & string;
  /** The list's array, where the body neither is one nor wraps only one. */
  rows?: (body: Body) => readonly Item[] | null | undefined;
  /** Whether a record belongs in the list with that query, which is given as the key holds it, in strings. */
  matches?: (record: Item, query: Query) => unknown;
  /** Where a record joins a list. By default `'last'`. A function may return neither, as for page 2. */
  position?: 'first' | 'last' | ((query: Query) => 'first' | 'last' | false | null | undefined);
  /** The body of this list under a parent that is still a draft. By default `[]`. */
  empty?: Body;
}

/** Asks for options that have `Name`, unless `IsSpared`. */
type Asking<Name extends string, IsSpared> = IsSpared extends true ? unknown : [options: Record<Name, unknown>];

type IsWithin<Part, Whole> = [Part] extends [never] ? false : [Part] extends [Whole] ? true : false;

/**
 * The last parameter of `collection`, which may be left out unless the list needs an option. `Item` stands outside any
 * condition, or it would not be inferred from `rows`.
 */
export type CollectionParameters<E, Item, Body = EndpointBody<E>> = [
  options?: CollectionOptions<Item, Body, KeyQuery<E>>,
] &
  Asking<'rows', IsWithin<ListItem<E>, PlainItem<Body>>> &
  Asking<'id', IsWithin<'id', keyof NoInfer<Item>>> &
  Asking<'empty', IsWithin<Body, readonly unknown[]> | IsWithin<EndpointSlugs<E>, []> extends false ? false : true>;

type RequiredNames<T> = { [Name in keyof T]-?: Record<never, never> extends Pick<T, Name> ? never : Name }[keyof T];

/** Whether `Shown` is the record with fields left out, or with more. A user among tasks is neither. */
type IsFormOf<Shown, Item> = [Shown] extends [never]
  ? false
  : [Shown] extends [object]
    ? keyof Shown extends keyof Item
      ? true
      : RequiredNames<Item> extends keyof Shown
        ? true
        : false
    : false;

type Unwrapped<Read> = Read extends readonly (infer Shown)[] ? NonNullable<Shown> : NonNullable<Read>;

/** Lets a reader return only forms of the record. */
type Checked<Read, Item> =
  IsFormOf<Unwrapped<Read>, Item> extends true ? unknown : "Return this collection's records, or one of them";

type ReadBody<E, Read, Item> = (body: EndpointBody<E>) => Read & Checked<Read, Item>;

/** The last parameter of `shownIn`, which may be left out if the body is, or wraps, one array of the records. */
type ShownParameters<E, Read, Item> =
  IsFormOf<PlainItem<EndpointBody<E>>, Item> extends true
    ? [read?: ReadBody<E, Read, Item>]
    : [read: ReadBody<E, Read, Item>];

/** A record's id, in which `5` and `'5'` meet. */
type RecordId = string | number | bigint;

/** The slugs of a list, which may be left out where ids are unique across its parents. */
type ParentsOrNone<Parents extends unknown[]> = Parents | [];

/**
 * A kind of record. Each declaration changes and returns the same collection.
 * @example const tasks: Collection<Task> = collection(queryClient, api.tasks.get);
 */
export interface Collection<Item, Parents extends unknown[] = []> {
  /**
   * Another query that shows the records. `read` returns one or an array of them, as they stand in the body.
   * @example tasks.shownIn((id: number) => api.projects(id).get, (project) => project.tasks)
   */
  shownIn<E extends QueryEndpoint, Read>(
    endpoint: E,
    ...read: ShownParameters<E, Read, Item>
  ): Collection<Item, Parents>;
  /**
   * A write that makes a record. `draft` gives the whole record to show until the server has answered.
   * @example tasks.createdBy(api.tasks.post, (data, id) => ({ id, done: false, ...data }))
   */
  createdBy<E extends Endpoint>(
    endpoint: E,
    draft: (data: EndpointData<E>, id: number, ...slugs: EndpointSlugs<E>) => Item,
  ): Collection<Item, Parents>;
  /**
   * A write that changes a record. `change` is pure, and returns the new record or `null` to remove it. Without it,
   * DELETE removes and other methods merge their data.
   * @example tasks.changedBy((id: number) => api.tasks(id).finish.post, (task) => ({ ...task, done: true }))
   */
  changedBy<E extends Exclude<Endpoint, AnyMethod>>(
    endpoint: E,
    change?: (record: Item, data: EndpointData<E>, ...slugs: EndpointSlugs<E>) => Item | null,
  ): Collection<Item, Parents>;
  /** A row's key, which stays the same when a draft gets its id: `:key="tasks.keyOf(task)"`. */
  keyOf(this: void, record: Partial<Item>, ...parents: ParentsOrNone<Parents>): string;
  /** Whether a record still has a draft's id: `:class="{ unsaved: tasks.isDraft(task) }"`. */
  isDraft(this: void, record: Partial<Item>): boolean;
  /** The record as the cache shows it: `placeholderData: () => tasks.find(id)`. */
  find(this: void, id: RecordId, ...parents: ParentsOrNone<Parents>): Item | undefined;
  /** Takes the server's word that a record was created: `tasks.receive('created', task)`. It sends no request. */
  receive(this: void, kind: 'created', record: Item, ...parents: Parents): void;
  /** Takes the server's word on a record, given by its id and any new fields: `tasks.receive('removed', { id })`. */
  receive(this: void, kind: 'changed' | 'removed', record: Partial<Item>, ...parents: ParentsOrNone<Parents>): void;
  /** Takes an event of a stream as it comes: `tasks.receive(event, data)`. */
  receive(this: void, kind: 'created' | 'changed' | 'removed', record: Item, ...parents: Parents): void;
}
