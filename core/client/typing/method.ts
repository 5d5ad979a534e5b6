import type { Cached, Key, MutationDescriptor, QueryDescriptor } from '../../keys/descriptors.js';
import type { Parse } from '../request/call.js';
import type { CallError } from '../errors/http-error.js';
import type { ClientOptions, FetchOptions } from '../options.js';
import type { HeadersInput } from '../wire/headers.js';

export type Verb = 'get' | 'post' | 'put' | 'patch' | 'delete' | 'head' | 'options';

/**
 * What `parse: 'full'` gives. Header names are in lower case.
 * @example const { data, headers } = await api.posts.get({ parse: 'full' });
 */
export interface FullResponse<Data> {
  data: Data;
  status: number;
  headers: Record<string, string>;
}

/** The result that a `parse` asks for: `'text'` → `string`. */
export type Parsed<P extends Parse | undefined, Data> = P extends 'json' | undefined
  ? Data
  : P extends 'full'
    ? FullResponse<Data>
    : { text: string; blob: Blob; arrayBuffer: ArrayBuffer; formData: FormData; raw: Response }[Exclude<
        P,
        'json' | 'full' | undefined
      >];

/**
 * What every call takes, besides its endpoint's `query` and `data`.
 * @example const listPosts = (options?: CallOptions) => api.posts.get(options);
 */
export interface CallOptions<P extends Parse | undefined = 'json'> extends FetchOptions {
  /** How the response is read. By default `'json'`. */
  parse?: P | undefined;
  /** Added to the client's headers. `undefined` removes one. */
  headers?: HeadersInput | undefined;
  /** Sends this call in place of the client's `fetch`. It is no part of the key. */
  fetch?: ClientOptions['fetch'];
}

/** An optional property would hide `undefined` from inference, and `raw ? 'text' : undefined` may well give JSON. */
type WithParse<P extends Parse | undefined> = CallOptions<P> & (undefined extends P ? unknown : { parse: P });

/** Whether a call may leave an input out: `{ query?: Filter }`, `'query'` → `true`. */
export type IsOptional<T, Name> = Record<never, never> extends Pick<T, Name & keyof T> ? true : false;

/** A method's parameter list. Its one argument is optional unless `Input` requires something. */
export type CallParameters<Input, P extends Parse | undefined> =
  Record<never, never> extends Input ? [options?: Input & WithParse<P>] : [options: Input & WithParse<P>];

/**
 * An endpoint as a function. `Declared` is the failure that resolves, and `Bodies` are the error bodies by status.
 * @example await api.posts(5).patch({ data: { done: true } });
 */
export interface Method<Input, Data, Declared, Bodies> {
  <P extends Parse | undefined = undefined>(...args: CallParameters<Input, P>): Promise<Parsed<P, Data | Declared>>;
  // `.call` and `ReturnType` see the last signature only, and would give every parse mode for a generic one.
  (...args: CallParameters<Input, 'json' | undefined>): Promise<Data | Declared>;
  /** The key of this endpoint with any query: `['posts', { method: 'GET' }]`. */
  $get(): Key;
  /** The key of one call: `api.posts.get.$use({ query: { page: 2 } })`. */
  $use<P extends Parse | undefined = undefined>(...args: CallParameters<Input, P>): Key;
  /** One call as a write: `useApiMutation((id: number) => api.posts(id).delete.$mutation())`. */
  $mutation<P extends Parse | undefined = undefined>(
    ...args: CallParameters<Input, P>
  ): MutationDescriptor<Parsed<P, Data>, CallError<Bodies>>;
}

/**
 * A GET, HEAD or POST endpoint, which can also be a query.
 * @example useQuery(api.posts.get.$query({ query: { page: 2 } }))
 */
export interface QueryMethod<Input, Data, Declared, Bodies> extends Method<Input, Data, Declared, Bodies> {
  /** One call as options for TanStack Query: `useQuery(api.posts.get.$query())`. */
  $query<P extends Exclude<Parse, 'raw'> | undefined = undefined>(
    ...args: CallParameters<Input, P>
  ): QueryDescriptor<Cached<Parsed<P, Data>>, CallError<Bodies>>;
}

/** The method that suits a verb: `'get'` → `QueryMethod`. */
export type MethodOf<V, Input, Data, Declared, Bodies> = V extends 'get' | 'head' | 'post'
  ? QueryMethod<Input, Data, Declared, Bodies>
  : Method<Input, Data, Declared, Bodies>;
