import type { Slug } from '../wire/path.js';
import type { Verb } from './method.js';
import type { Get, Styled } from './openapi-lookup.js';

// What a slug takes. Each operation declares its own parameters, so those below one slug may disagree on its type.

/** What a declared type can be sent as. A `number` may be a 64-bit id. What has no text of its own may be any slug. */
type AsSlug<T> = unknown extends T
  ? Slug
  : [T] extends [Styled<infer Value>]
    ? Value
    : [Extract<T, Slug>] extends [never]
      ? Slug
      : Extract<T, Slug> | (number extends T ? bigint : never);

/** A parameter's name without what says that it spans segments: `'+name'`, `'name=**'`, `'name*'` → `'name'`. */
type BareName<Name> = Name extends `+${infer Bare}`
  ? Bare
  : Name extends `${infer Bare}=${string}`
    ? Bare
    : Name extends `${infer Bare}${'*' | '+'}`
      ? Bare
      : Name;

/** The path parameters of each path item or operation. */
type PathParameters<Holder> = Holder extends { parameters: { path: infer Parameters } } ? Parameters : never;

/** Those of a path item and of its operations. It has no `Name`, so that every slug of a path reuses it. */
type AllPathParameters<Item> = Item extends unknown ? PathParameters<Item | Item[keyof Item & Verb]> : never;

/** A box keeps a type whole in a union, where `string` would swallow an enum. */
type Box<T> = [T];
type Boxed<Parameters, Name> = Parameters extends unknown ? Box<Parameters[keyof Parameters & Name]> : never;
type AsSlugs<Boxes> = Boxes extends Box<never> ? never : Boxes extends Box<infer T> ? Box<AsSlug<T>> : never;

/** What a path item or an operation declares for a parameter, in a box. */
type Declared<Holder, Name> = AsSlugs<Boxed<PathParameters<Holder>, Name>>;

/** Every box that some path items and their operations have for a parameter. */
export type Declarations<Item, Name> = AsSlugs<Boxed<AllPathParameters<Item>, Name | BareName<Name>>>;

/** How `$path` names a parameter. Only a table knows that `{+name}` spans segments, and then it is `name`. */
export type NameInCall<Item, Name> = [
  Extract<Boxed<AllPathParameters<Item>, Exclude<BareName<Name>, Name>>, Box<Styled<unknown>>>[0],
] extends [never]
  ? Name
  : BareName<Name>;

/** What any of the boxes takes. An undeclared parameter takes any slug. */
export type AnyOf<Boxes> = [Boxes] extends [never] ? Slug : Boxes extends [infer T] ? T : never;

/** The boxes that do not take `Value`. */
export type Refusing<Boxes, Value> = Boxes extends [infer T] ? ([Value] extends [T] ? never : Boxes) : never;

/** An operation's own declaration wins over its path item's. */
type DeclarationFor<Item, V, Name> = [Declared<Get<Item, V>, Name>] extends [never]
  ? Declared<Item, Name>
  : Declared<Get<Item, V>, Name>;

/** A path item without the operations that refuse `Value` for a parameter. */
export type Taking<Item, Name, Value> = {
  [V in keyof Item]: [Refusing<DeclarationFor<Item, V, Name | BareName<Name>>, Value>] extends [never]
    ? Item[V]
    : never;
};
