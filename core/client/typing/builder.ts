import type { AnyShape } from '../definition/shape.js';
import type { BuildOptions } from '../options.js';
import type { Verb } from './method.js';
import type { ApiNode } from './papi-node.js';
import type { AlternativePart, ErrorPart, OptionalPart, RequiredPart } from './spec.js';

/** Carries what a builder has collected, so that it can be inferred without comparing all of its methods. */
type Collected<T> = {
  /** Never set. */
  readonly '~collected': T;
};

/**
 * Describes what an endpoint takes and how it fails.
 * @example p.get([post], (e) => e.queryOpt({ page: 0 }).error({ error: '' }))
 */
export interface EndpointBuilder<Spec = unknown> extends Collected<Spec> {
  /** The body of a failure. With an example or a schema, a failure that matches it resolves. */
  error<S extends AnyShape>(shape: S): EndpointBuilder<Spec & ErrorPart<S>>;
  /** An optional `query`, and the response when one is passed. */
  queryOpt<S extends object, Alternative extends AnyShape = undefined>(
    shape: S,
    altResponse?: Alternative,
  ): EndpointBuilder<Spec & OptionalPart<'query', S> & AlternativePart<'onQuery', Alternative>>;
  /** A required `query`, and the response to it. */
  queryReq<S extends object, Alternative extends AnyShape = undefined>(
    shape: S,
    altResponse?: Alternative,
  ): EndpointBuilder<Spec & RequiredPart<'query', S, 'input'> & AlternativePart<'onQuery', Alternative>>;
  /** An optional `data`, and the response when it is passed. */
  bodyOpt<S extends AnyShape, Alternative extends AnyShape = undefined>(
    shape: S,
    altResponse?: Alternative,
  ): EndpointBuilder<Spec & OptionalPart<'data', S> & AlternativePart<'onData', Alternative>>;
  /** A required `data`, and the response to it. */
  bodyReq<S extends AnyShape, Alternative extends AnyShape = undefined>(
    shape: S,
    altResponse?: Alternative,
  ): EndpointBuilder<Spec & RequiredPart<'data', S, 'input'> & AlternativePart<'onData', Alternative>>;
}

/** The builder that follows a step: the root stays the root. */
type Next<Definition, IsRoot> = IsRoot extends true ? ApiBuilder<Definition> : APIDefBuilder<Definition>;

/**
 * A builder's `get`, `post` and so on. It has two signatures, so that `get<string>('', (e) => …)` is refused: a type
 * argument would stop `Spec`'s inference.
 * @example const { get } = papi('/api');
 */
export type DeclareEndpoint<Definition, IsRoot, V extends Verb> = {
  /** An endpoint, by the shape of its response: `.get([post])`. */
  <S extends AnyShape = undefined>(
    response?: S,
  ): Next<Definition & { [K in V]: RequiredPart<'response', S, 'output'> }, IsRoot>;
  /** An endpoint with inputs or an error: `.post(post, (e) => e.bodyReq({ title: '' }))`. */
  <S extends AnyShape, Spec>(
    response: S,
    describe: (endpoint: EndpointBuilder) => Collected<Spec>,
  ): Next<Definition & { [K in V]: RequiredPart<'response', S, 'output'> & Spec }, IsRoot>;
};

/** The methods of the root and of every path. */
interface PathMethods<Definition, IsRoot> extends Collected<Definition> {
  // The definition so far comes from `this`. As `Definition` it would be instantiated again at every step, and a chain
  // of 500 paths would cost 28 times as much as one of 50.
  /** A named segment: `.path('posts', (p) => p.get([post]))`. */
  path<Name extends string, Child, Earlier>(
    this: Collected<Earlier>,
    name: Name,
    describe: (path: APIDefBuilder) => Collected<Child>,
  ): Next<Earlier & { [K in `/${Name}`]: Child }, IsRoot>;
  /** A variable segment: `.slug((p) => p.get(post))`. A named sibling wins over it. */
  slug<Child>(describe: (path: APIDefBuilder) => Collected<Child>): Next<Definition & { slug: Child }, IsRoot>;
  readonly get: DeclareEndpoint<Definition, IsRoot, 'get'>;
  readonly post: DeclareEndpoint<Definition, IsRoot, 'post'>;
  readonly put: DeclareEndpoint<Definition, IsRoot, 'put'>;
  readonly patch: DeclareEndpoint<Definition, IsRoot, 'patch'>;
  readonly delete: DeclareEndpoint<Definition, IsRoot, 'delete'>;
  readonly head: DeclareEndpoint<Definition, IsRoot, 'head'>;
  readonly options: DeclareEndpoint<Definition, IsRoot, 'options'>;
}

/**
 * Describes one path. Name it to write a part of a definition on its own.
 * @example const users = (p: APIDefBuilder) => p.get([user]);
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface keeps its name in hovers
export interface APIDefBuilder<Definition = unknown> extends PathMethods<Definition, false> {}

/**
 * What `papi` returns: the root path, which can also build the client.
 * @example papi('/api').path('users', users).build()
 */
export interface ApiBuilder<Definition = unknown> extends PathMethods<Definition, true> {
  /** The client. One definition can build many, as a server does for each request. */
  build(options?: BuildOptions): ApiNode<Definition>;
}
