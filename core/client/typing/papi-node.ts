import type { Slug } from '../wire/path.js';
import type { IsOptional, MethodOf, Verb } from './method.js';
import type { FunctionName, NodeMembers, ReservedName } from './node-members.js';

// A definition's type has string keys alone, so that declarations can print it, and merges by intersection:
//
//   { '/posts': { get: Spec } & { slug: { patch: Spec } } }
//
// A spec has a `response`, and may have `query`, `data`, `onQuery`, `onData` (the alternative responses), `error`
// and `declared` (the error, if it resolves).

/** One field of a spec, or `Fallback`. */
type Field<Spec, Name, Fallback> = Name extends keyof Spec ? Spec[Name] : Fallback;

/** A spec's `query` or `data` as an option, which is refused where there is none: `{ query?: { page: number } }`. */
type Option<Spec, Name extends 'query' | 'data'> = Name extends keyof Spec
  ? {
      [K in keyof Spec as K & Name]: Spec[K] | OtherForm<Name> | (IsOptional<Spec, K> extends true ? undefined : never);
    }
  : { [K in Name]?: undefined };

/** A query can always be given ready-made. */
type OtherForm<Name> = Name extends 'query' ? URLSearchParams : never;

type Passed<Name extends string> = { [K in Name]: NonNullable<unknown> | null };
type Omitted<Name extends string> = { [K in Name]?: undefined };

type Overload<V, Spec, Input, Data> = MethodOf<
  V,
  Input,
  Data,
  Field<Spec, 'declared', never>,
  'error' extends keyof Spec ? { default: Spec['error'] } : unknown
>;

/** Overloads for a query that is passed, is not, or may be. `Other` is a response that `data` may bring instead. */
type ByQuery<V, Spec, Input, Other> = Spec extends { onQuery: infer Alternative }
  ? Spec extends { query: unknown }
    ? Overload<V, Spec, Input, Alternative | Other>
    : Overload<V, Spec, Input & Passed<'query'>, Alternative | Other> &
        Overload<V, Spec, Input & Omitted<'query'>, Field<Spec, 'response', undefined> | Other> &
        Overload<V, Spec, Input, Alternative | Field<Spec, 'response', undefined> | Other>
  : Overload<V, Spec, Input, Field<Spec, 'response', undefined> | Other>;

/** The same for `data`, whose alternative comes first. */
type ByData<V, Spec, Input> = Spec extends { onData: infer Alternative }
  ? Spec extends { data: unknown }
    ? Overload<V, Spec, Input, Alternative>
    : Overload<V, Spec, Input & Passed<'data'>, Alternative> &
        ByQuery<V, Spec, Input & Omitted<'data'>, never> &
        ByQuery<V, Spec, Input, Alternative>
  : ByQuery<V, Spec, Input, never>;

/** The names of a definition's paths: `{ '/posts': … }` → `'posts'`. */
type NameOf<K> = K extends `/${infer Name}` ? Name : never;

/** The node one segment down. A named segment wins over the slug. */
type Child<Definition, Segment extends Slug> = Segment extends unknown
  ? `/${Segment}` extends keyof Definition
    ? ApiNode<Definition[`/${Segment}`]>
    : 'slug' extends keyof Definition
      ? ApiNode<Definition['slug']>
      : never
  : never;

/**
 * A client built by `papi`, or any path within it.
 * @example const post = api.posts(5); await post.get();
 */
export type ApiNode<Definition> = NodeMembers & {
  <Segment extends ('slug' extends keyof Definition ? Slug : NameOf<keyof Definition>)>(
    segment: Segment,
  ): Child<Definition, Segment>;
} & {
  readonly [Name in Exclude<NameOf<keyof Definition>, ReservedName> | FunctionName]: Child<Definition, Name>;
} & {
  readonly [V in Verb]: V extends keyof Definition
    ? ByData<V, Definition[V], Option<Definition[V], 'query'> & Option<Definition[V], 'data'>>
    : never;
} & ('slug' extends keyof Definition ? { readonly [slug: string]: ApiNode<Definition['slug']> } : unknown);
