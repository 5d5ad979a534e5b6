import type { Slug } from '../wire/path.js';
import type { MethodOf, Verb } from './method.js';
import type { FunctionName, NodeMembers, ReservedName } from './node-members.js';
import type { Get, GetEach } from './openapi-lookup.js';
import type { InputOf } from './openapi-operation.js';
import type { BodiesOf, DataOf } from './openapi-response.js';
import type { AnyOf, Declarations, NameInCall, Refusing, Taking } from './openapi-slug.js';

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
  '' | `${string}${'{' | ':' | ';' | '?' | '#'}${string}`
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

/** The paths at or below a prefix. */
type PathsFrom<Paths, Prefix extends string> = keyof Paths & (Prefix | `${Prefix}/${string}`);

/** What each operation at or below the slug after `Prefix` declares for it. */
type SlugDeclarations<Paths, Prefix extends string> = Prefix extends unknown
  ? SlugNames<Segments<Paths, Prefix>> extends infer Name
    ? Name extends string
      ? Declarations<Paths[PathsFrom<Paths, `${Prefix}/{${Name}}`>], Name> extends infer Boxes
        ? [Boxes] extends [never]
          ? [Slug]
          : Boxes
        : never
      : never
    : never
  : never;

/** What the slug below `Prefix` takes, or `never` if there is none. */
type SlugType<Paths, Prefix extends string> = SlugDeclarations<Paths, Prefix>[0];

/** The name of the slug after `Prefix` in a path: `'/users/{id}/posts'`, `'/users'` → `'id'`. */
type SlugNameIn<Path, Prefix extends string> = Prefix extends unknown ? SlugNames<SegmentAfter<Path, Prefix>> : never;

/** The paths below a slug, with only the operations that take `Value` for it. */
type PathsTaking<Paths, Prefix extends string, Value> = {
  [Path in PathsFrom<Paths, SlugPrefixes<Paths, Prefix>>]: Taking<Paths[Path], SlugNameIn<Path, Prefix>, Value>;
};

type NodeAt<Paths, Prefix extends string> = [Prefix] extends [never] ? never : OpenApiNode<Paths, Prefix>;

/** The node of a slug. Nearly always every operation below takes the value, and `Paths` stays as it is. */
type SlugNode<Paths, Prefix extends string, Value> = NodeAt<
  [Refusing<SlugDeclarations<Paths, Prefix>, Value>] extends [never] ? Paths : PathsTaking<Paths, Prefix, Value>,
  SlugPrefixes<Paths, Prefix>
>;

/** The node one segment down. A named segment wins over the slug. */
type Child<Paths, Prefix extends string, Segment> = Segment extends Slug
  ? `${Segment}` extends Names<Paths, Prefix>
    ? NodeAt<Paths, NamedPrefixes<Paths, Prefix, `${Segment}`>>
    : SlugNode<Paths, Prefix, Segment>
  : SlugNode<Paths, Prefix, Segment>;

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
  readonly [V in Verb]: MethodAt<V, GetEach<ItemsAt<Paths, Prefix>, V>>;
} & {
  readonly [Value in Exclude<Extract<SlugType<Paths, Prefix>, string | number>, ReservedName>]: SlugNode<
    Paths,
    Prefix,
    Value
  >;
};

/** The parameters in a path: `'/files/{name}.{type}'` → `'name' | 'type'`. */
type ParameterNames<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | ParameterNames<Rest> : never;

type TemplateValues<Item, Path> = {
  [Name in ParameterNames<Path> as NameInCall<Item, Name>]: AnyOf<Declarations<Item, Name>>;
};

/** What the root of an OpenAPI client has besides. */
export interface OpenApiRoot<Paths> {
  // While a call is resolved, the compiler tries a parameter's type with every path that `Path` may be, unless that type
  // is an object. So there are two signatures, and no conditional list of parameters.
  /** The node of any path as the document spells it: `api.$path('/files/{name}.json', { name })`. */
  $path<Path extends keyof Paths & string>(
    path: Path,
    parameters: NoInfer<TemplateValues<Paths[Path], Path>>,
  ): OpenApiNode<Paths, Path>;
  /** The node of a path without parameters: `api.$path('/jobs:run')`. */
  $path<Path extends Exclude<keyof Paths & string, `${string}{${string}}${string}`>>(
    path: Path,
  ): OpenApiNode<Paths, Path>;
}

/**
 * What `openapi` returns.
 * @example function listPets(api: OpenApiClient<paths>) { return api.pets.get(); }
 */
export type OpenApiClient<Paths> = OpenApiRoot<Paths> & OpenApiNode<Paths, ''>;
