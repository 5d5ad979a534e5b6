import type { Key } from '../../keys/descriptors.js';
import type { Slug } from '../wire/path.js';
import type { Verb } from './method.js';

/** Names that are no segment after a dot or in brackets. The call form reaches them: `api('get')`. */
export type ReservedName =
  | Verb
  | keyof NodeMembers
  | keyof typeof Object.prototype
  | `$${'path' | 'use' | 'query' | 'mutation' | '$typeof'}`
  | `${'__v_' | '@@'}${string}`
  | 'asymmetricMatch'
  | '__proto__';

/** Names that TypeScript finds on anything callable, though on a node they are segments. */
export type FunctionName = 'name' | 'length' | 'call' | 'apply' | 'bind' | 'arguments' | 'caller' | 'prototype';

/** What every node of a client has. */
export interface NodeMembers {
  /** The key of everything at or under this path: `api.posts.$get(5)` is `['posts', '5']`. */
  $get(...slugs: Slug[]): Key;
  /** The URL as a string: `api.posts.$url({ query: { page: 2 } })`. */
  $url(options?: { query?: object | undefined }): string;
  readonly then: undefined;
  readonly toJSON: undefined;
}
