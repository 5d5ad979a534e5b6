import type {
  AnyMethod,
  AnyQueryMethod,
  EndpointBody,
  EndpointSlugs,
  ListItem,
  MethodIn,
  PlainItem,
} from './inference.js';

// Each type here is a sentence for a wrong call, and `unknown` for a right one. It stands as the type of `this`, which
// the compiler checks first and quotes. An error about an argument would begin with the endpoint's whole type.
//
// A call is checked twice: first without the functions that have a parameter with no type, then with them. So what is
// not inferred yet must get no advice.

/** Whether a slug has no annotation, and so is `never`, and the path after it is an error, which fits any type. */
type HasUntypedSlug<E, Slugs = EndpointSlugs<E>> = E extends (...slugs: never[]) => AnyMethod & string
  ? { [Index in keyof Slugs]: [Slugs[Index]] extends [never] ? 'untyped' : undefined } extends undefined[]
    ? false
    : true
  : false;

/** Whether a type is `any`, or is not inferred yet. */
export type IsOpen<T> = unknown extends T ? true : false;

type IsWithin<Part, Whole> = [Part] extends [never] ? false : [Part] extends [Whole] ? true : false;

type AnyNode = { $url: unknown };

type EndWithVerb = 'End the path with its method, as in api.tasks.get or (id: number) => api.tasks(id).finish.post';

/** The advice for what an endpoint is or gives, if that is no method, else `Otherwise`. */
type MethodAdvice<Method, Otherwise> =
  IsOpen<Method> extends true
    ? unknown
    : [Method] extends [never]
      ? 'The client has no such method at this path'
      : [Method] extends [AnyMethod]
        ? Otherwise
        : [Method] extends [AnyNode]
          ? EndWithVerb
          : 'Pass the method itself, as in api.tasks.get, and not what a call, $query() or $mutation() returns';

/** For any endpoint. A node is a function too, so it is told apart first. */
export type EndpointAdvice<E, Otherwise = unknown> =
  IsOpen<E> extends true
    ? unknown
    : IsWithin<E, AnyNode> extends true
      ? EndWithVerb
      : true extends HasUntypedSlug<E>
        ? 'Give each slug a type, as in (id: number) => api.tasks(id).get'
        : MethodAdvice<MethodIn<E>, Otherwise>;

/** For `shownIn`, and for a list. */
export type QueryAdvice<E, Otherwise = unknown> = EndpointAdvice<
  E,
  [MethodIn<E>] extends [AnyQueryMethod]
    ? Otherwise
    : 'Pass a method that reads: a GET, or a POST that is used as a query'
>;

/** For `changedBy`. */
export type ChangeAdvice<E> = EndpointAdvice<
  E,
  [E] extends [AnyMethod]
    ? "Pass a function of the record's id, as in (id: number) => api.tasks(id).finish.post"
    : unknown
>;

type NameRows = 'Pass the option rows to say which array holds the records, as in { rows: (body) => body.data.tasks }';

/** A body with no type may hold records anywhere. One with an id of its own is a record, as a create answers. */
type RowsAdvice<E, Body> =
  IsOpen<Body | null | undefined> extends true
    ? NameRows
    : [ListItem<E>] extends [never]
      ? 'This method answers with no list of records. Pass the one that lists them, as in api.tasks.get'
      : 'id' extends keyof Body
        ? 'This method answers with one record. Pass the one that lists records, or the option rows for a list in it'
        : NameRows;

type IdAdvice = "The records have no id. Pass the option id to name the field in their path, as in { id: 'slug' }";

type EmptyAdvice =
  "Pass the option empty: this list's body while its parent is a draft, as in { empty: { items: [], total: 0 } }";

/** For `collection`. `Given` are the names of the options that were passed. */
export type ListAdvice<E, Item, Given, Body = EndpointBody<E>> = QueryAdvice<
  E,
  true extends IsWithin<'rows', Given> | IsWithin<ListItem<E>, PlainItem<Body>>
    ? 'id' extends Given | keyof Item
      ? true extends IsWithin<'empty', Given> | IsWithin<Body, readonly unknown[]> | IsWithin<EndpointSlugs<E>, []>
        ? unknown
        : EmptyAdvice
      : IdAdvice
    : RowsAdvice<E, Body>
>;
