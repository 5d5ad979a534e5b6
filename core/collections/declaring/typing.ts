import type { ChangeAdvice, EndpointAdvice, IsOpen, QueryAdvice } from './advice.js';
import type {
  Endpoint,
  EndpointBody,
  EndpointData,
  EndpointSlugs,
  KeyQuery,
  MethodIn,
  PlainItem,
} from './inference.js';

// What the package does not export is an alias, which a user's declarations can spell out, as they can't an interface.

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

export type OptionName = keyof CollectionOptions<unknown, unknown, unknown>;

/**
 * The options for a list. The names of those that are passed are inferred as `Given`. Any will do while the list is not
 * inferred, or they would be blamed for a slug with no annotation.
 */
export type OptionsFor<E, Item, Given extends OptionName> =
  | (CollectionOptions<Item, EndpointBody<E>, KeyQuery<E>> & { [Name in Given]?: unknown })
  | (IsOpen<MethodIn<E>> extends true ? object : never)
  | undefined;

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

/**
 * The last parameter of `shownIn`, which may be left out if the body is, or wraps, one array of the records. Nor does a
 * wrong endpoint need it, or the count of arguments would be blamed in place of that.
 */
type ShownParameters<E, Read, Item> =
  QueryAdvice<E, IsFormOf<PlainItem<EndpointBody<E>>, Item>> extends false
    ? [read: ReadBody<E, Read, Item>]
    : [read?: ReadBody<E, Read, Item>];

/** A record's id, in which `5` and `'5'` meet. */
type RecordId = string | number | bigint;

/** The slugs of a list, which may be left out where ids are unique across its parents. */
type ParentsOrNone<Parents extends unknown[]> = Parents | [];

type PushKind = 'created' | 'changed' | 'removed';

/** Whether a push may be of a new record. A kind that is `any` is not taken for one. */
type MayCreate<Kind> = string extends Kind ? false : 'created' extends Kind ? true : false;

/** What a push takes in place of its parents: nothing, unless the record is new. Then the compiler quotes this. */
type WithoutParents<Kind> = MayCreate<Kind> extends true ? ["Pass the list's slugs after a created record"] : [];

/**
 * The record of a push, which is whole if it is new. The compiler can't pair the members of two unions, so for a union
 * of events it is enough that one of the records, `Sent`, is whole.
 */
type PushedRecord<Kind, Sent, Item> =
  MayCreate<Kind> extends false
    ? Partial<Item>
    : [Kind] extends ['created']
      ? Item
      : [Extract<Sent, Item>] extends [never]
        ? Item
        : Sent;

/**
 * A kind of record. Each declaration changes and returns the same collection.
 * @example const tasks: Collection<Task> = collection(queryClient, api.tasks.get);
 */
export interface Collection<Item, Parents extends unknown[] = []> {
  /**
   * Another query that shows the records. `read` returns one or an array of them, as they stand in the body.
   * @example tasks.shownIn((id: number) => api.projects(id).get, (project) => project.tasks)
   */
  shownIn<E extends Endpoint, Read>(
    this: QueryAdvice<E>,
    endpoint: E,
    ...read: ShownParameters<E, Read, Item>
  ): Collection<Item, Parents>;
  /**
   * A write that makes a record. `draft` gives the whole record to show until the server has answered.
   * @example tasks.createdBy(api.tasks.post, (data, id) => ({ id, done: false, ...data }))
   */
  createdBy<E extends Endpoint>(
    this: EndpointAdvice<E>,
    endpoint: E,
    draft: (data: EndpointData<E>, id: number, ...slugs: EndpointSlugs<E>) => Item,
  ): Collection<Item, Parents>;
  /**
   * A write that changes a record. `change` is pure, and returns the new record or `null` to remove it. Without it,
   * DELETE removes and other methods merge their data.
   * @example tasks.changedBy((id: number) => api.tasks(id).finish.post, (task) => ({ ...task, done: true }))
   */
  changedBy<E extends Endpoint>(
    this: ChangeAdvice<E>,
    endpoint: E,
    change?: (record: Item, data: EndpointData<E>, ...slugs: EndpointSlugs<E>) => Item | null,
  ): Collection<Item, Parents>;
  /** A row's key, which stays the same when a draft gets its id: `:key="tasks.keyOf(task)"`. */
  keyOf(this: void, record: Partial<Item>, ...parents: ParentsOrNone<Parents>): string;
  /** Whether a record still has a draft's id: `:class="{ unsaved: tasks.isDraft(task) }"`. */
  isDraft(this: void, record: Partial<Item>): boolean;
  /** The record as the cache shows it: `placeholderData: () => tasks.find(id)`. */
  find(this: void, id: RecordId, ...parents: ParentsOrNone<Parents>): Item | undefined;
  /**
   * Takes the server's word, and sends no request: `'created'` with a whole record and the list's slugs, `'changed'`
   * with its id and any new fields, `'removed'` with its id.
   * @example tasks.receive(event.type, event.task)
   */
  receive<Kind extends PushKind, Sent extends Partial<Item>>(
    this: void,
    kind: Kind,
    record: PushedRecord<Kind, Sent, Item>,
    ...parents: Parents | WithoutParents<Kind>
  ): void;
}
