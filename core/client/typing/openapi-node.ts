import type { Slug } from '../wire/path.js';
import type { MethodOf, Verb } from './method.js';
import type { FunctionName, NodeMembers, ReservedName } from './node-members.js';
import type { BodiesOf, DataOf, Get, InputOf } from './openapi-operation.js';

// A node is typed by `paths` and the prefix that leads to it, so only the paths that a program walks are worked out.
// The prefix is a union where slugs differ only in name: `'/users/{id}' | '/users/{login}'`.

/** The first segment after `Prefix` of each path: `'/users/{id}/posts'`, `'/users'` → `'{id}'`. */
type SegmentAfter<Path, Prefix extends string> = Path extends `${Prefix}/${infer Rest}`
  ? Rest extends `${infer Segment}/${string}`
    ? Segment
    : Rest
  : never;

/** The intersection drops other paths before any is taken apart, which is what keeps a large API quick. */
type Segments<Paths, Prefix extends string> = Prefix extends unknown
  ? SegmentAfter<keyof Paths & `${Prefix}/${string}`, Prefix>
  : never;

/** Plain names. Mixed segments, and names that encoding would change for a router, are left to `$path`. */
type Names<Paths, Prefix extends string> = Exclude<
  Segments<Paths, Prefix>,
  '' | `${string}${'{' | ':' | ';'}${string}`
>;

/** The prefixes one named segment down. */
type NamedPrefixes<Paths, Prefix extends string, Name extends string> = Prefix extends unknown
  ? Name extends Segments<Paths, Prefix>
    ? `${Prefix}/${Name}`
    : never
  : never;

/** The names of the parameters that make up a whole segment: `'{id}'` → `'id'`. */
type SlugNames<Segment> = Segment extends `{${infer Name}}` ? Exclude<Name, `${string}{${string}`> : never;

/** The prefixes one slug down. */
type SlugPrefixes<Paths, Prefix extends string> = Prefix extends unknown
  ? `${Prefix}/{${SlugNames<Segments<Paths, Prefix>>}}`
  : never;

/** The path items at a prefix, which a document may spell with a trailing slash. */
type ItemsAt<Paths, Prefix extends string> = Prefix extends keyof Paths ? Paths[Prefix] : Get<Paths, `${Prefix}/`>;

type OperationsOf<Item, V> = Item extends unknown ? Get<Item, V> : never;

/** The path parameters that a path item or its operations declare. */
type PathParameters<Item> = OperationsOf<OperationsOf<Item | OperationsOf<Item, Verb>, 'parameters'>, 'path'>;

/** The type of a parameter, from the nearest paths that use it. */
type ParameterType<Paths, Prefix extends string, Name> = Prefix extends unknown
  ? [ItemsAt<Paths, Prefix>] extends [never]
    ? ParameterType<Paths, `${Prefix}/${Segments<Paths, Prefix>}`, Name>
    : OperationsOf<PathParameters<ItemsAt<Paths, Prefix>>, Name>
  : never;

/** What a declared type can be sent as. A `number` may be a 64-bit id, and an undeclared type may be any slug. */
type AsSlug<T> = [T & Slug] extends [never]
  ? Slug
  : Extract<T, Slug> | (number extends T ? bigint : never) | (unknown extends T ? Slug : never);

/** What the slug below `Prefix` takes, or `never` if there is none. */
type SlugType<Paths, Prefix extends string> = Prefix extends unknown
  ? SlugNames<Segments<Paths, Prefix>> extends infer Name
    ? Name extends string
      ? AsSlug<ParameterType<Paths, `${Prefix}/{${Name}}`, Name>>
      : never
    : never
  : never;

type NodeAt<Paths, Prefix extends string> = [Prefix] extends [never] ? never : OpenApiNode<Paths, Prefix>;

/** The node one segment down. A named segment wins over the slug. */
type Child<Paths, Prefix extends string, Segment extends Slug> = Segment extends unknown
  ? `${Segment}` extends Names<Paths, Prefix>
    ? NodeAt<Paths, NamedPrefixes<Paths, Prefix, `${Segment}`>>
    : NodeAt<Paths, SlugPrefixes<Paths, Prefix>>
  : never;

type MethodAt<V, Operation> = Operation extends unknown
  ? MethodOf<V, InputOf<Operation>, DataOf<Operation>, never, BodiesOf<Operation>>
  : never;

/**
 * A path within a client made by `openapi`.
 * @example const pet = api.pets(7); await pet.get();
 */
export type OpenApiNode<Paths, Prefix extends string> = NodeMembers & {
  <Segment extends Names<Paths, Prefix> | SlugType<Paths, Prefix>>(segment: Segment): Child<Paths, Prefix, Segment>;
} & {
  readonly [Name in Exclude<Names<Paths, Prefix>, ReservedName> | FunctionName]: Child<Paths, Prefix, Name>;
} & {
  readonly [V in Verb]: MethodAt<V, OperationsOf<ItemsAt<Paths, Prefix>, V>>;
} & {
  readonly [Value in Exclude<SlugType<Paths, Prefix>, bigint | ReservedName>]: NodeAt<
    Paths,
    SlugPrefixes<Paths, Prefix>
  >;
};

/** The parameters in a path: `'/files/{name}.{type}'` → `'name' | 'type'`. */
type ParameterNames<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | ParameterNames<Rest> : never;

type TemplateParameters<Paths, Path extends string> = [ParameterNames<Path>] extends [never]
  ? []
  : [parameters: { [Name in ParameterNames<Path>]: AsSlug<ParameterType<Paths, Path, Name>> }];

/** What the root of an OpenAPI client has besides. */
export interface OpenApiRoot<Paths> {
  /** The node of any path as the document spells it: `api.$path('/files/{name}.json', { name })`. */
  $path<Path extends keyof Paths & string>(
    path: Path,
    ...parameters: TemplateParameters<Paths, Path>
  ): OpenApiNode<Paths, Path>;
}

/**
 * What `openapi` returns.
 * @example function listPets(api: OpenApiClient<paths>) { return api.pets.get(); }
 */
export type OpenApiClient<Paths> = OpenApiRoot<Paths> & OpenApiNode<Paths, ''>;
