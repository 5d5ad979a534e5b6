import type { Cached, Key, MutationDescriptor, QueryDescriptor } from './descriptors.js';

/** Objects that are values rather than branches. Types can't tell any other class from an interface. */
type Leaf =
  | readonly unknown[]
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | Promise<unknown>
  | ArrayBuffer
  | ArrayBufferView;

/** The key of a branch or a value. */
export interface KeyNode<Path extends Key> {
  /** The key, followed by anything: `store.users.$get('active')` is `['users', 'active']`. */
  $get<const Rest extends unknown[]>(...rest: Rest): [...Path, ...Rest];
  /** The key: `store.theme.$use()` is `['theme']`. */
  $use(): [...Path];
}

/** The keys and descriptors of a register function. */
export interface FunctionNode<Path extends Key, Args extends unknown[], Result> extends Pick<KeyNode<Path>, '$get'> {
  /** The key of one call: `store.users.detail.$use(7)` is `['users', 'detail', 7]`. */
  $use(...args: Args): [...Path, ...Args];
  /** Query options that make the call: `useQuery(store.users.detail.$query(7))`. */
  $query(...args: Args): QueryDescriptor<Cached<Awaited<Result>>, Error, [...Path, ...Args]>;
  /** The call as a write, which outdates its branch: `apiMutation(store.users.create.$mutation)`. */
  $mutation(...args: Args): MutationDescriptor<Awaited<Result>, Error, [...Path]>;
}

/** The nodes of a branch: `{ theme: string }` → `{ theme: KeyNode<['theme']> }`. */
export type BranchNodes<Branch, Path extends Key> = {
  readonly [Name in keyof Branch as Exclude<Name, symbol | '$get' | '$use'>]: BuilderNode<
    Exclude<Branch[Name], undefined>,
    [...Path, `${Name & (string | number)}`]
  >;
};

/** The node that mirrors one member of a register. */
export type BuilderNode<Value, Path extends Key> = 0 extends 1 & Value
  ? KeyNode<Path>
  : [Value] extends [Leaf]
    ? KeyNode<Path>
    : [Value] extends [(...args: infer Args) => infer Result]
      ? FunctionNode<Path, Args, Result>
      : [Value] extends [object]
        ? KeyNode<Path> & BranchNodes<Value, Path>
        : KeyNode<Path>;

/**
 * What `createBuilder` returns.
 * @example const store: Builder<{ theme: string }> = createBuilder({ theme: 'dark' });
 */
export type Builder<Register, Prefix extends Key = []> = Pick<KeyNode<Prefix>, '$get'> & {
  /** The register itself: `store.$use.users.detail(7)` calls the function. */
  readonly $use: Register;
} & BranchNodes<Register, Prefix>;
