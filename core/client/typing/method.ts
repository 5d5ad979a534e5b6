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

/** One member for each `[status, data]` of an OpenAPI operation, so that checking `status` narrows `data`. */
type FullByStatus<Answer> = Answer extends [infer Status, infer Data] ? FullResponse<Data> & { status: Status } : never;

type Full<Data, Input> = '~answers' extends keyof Input
  ? FullByStatus<NonNullable<Input['~answers']>>
  : FullResponse<Data>;

/** What the modes give that do not read JSON. A user's declarations can spell out an alias, but not an interface. */
type NotJson = {
  text: string;
  blob: Blob;
  arrayBuffer: ArrayBuffer;
  formData: FormData;
  raw: Response;
};

/** The result that a `parse` asks for: `'text'` → `string`. */
export type Parsed<P, Data, Input> = P extends 'json' | undefined
  ? Data
  : P extends 'full'
    ? Full<Data, Input>
    : NotJson[P & keyof NotJson];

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

/** Whether a call may leave an input out: `{ query?: Filter }`, `'query'` → `true`. */
export type IsOptional<T, Name> = Record<never, never> extends Pick<T, Name & keyof T> ? true : false;

/** An optional property would hide `undefined` from inference, and `raw ? 'text' : undefined` may well give JSON. */
type WithParse<P> = undefined extends P ? unknown : { parse: P };

/** An endpoint that declares headers types all of them. */
type OptionsBeside<Input, P extends Parse | undefined> = ('headers' extends keyof Input
  ? Omit<CallOptions, 'headers' | 'parse'> & { parse?: P | undefined }
  : CallOptions<P>) &
  WithParse<P>;

/** A method's parameter list. Its one argument is optional unless `Input` requires something. */
type ParametersOf<Input, P extends Parse | undefined> =
  Record<never, never> extends Input
    ? [options?: Input & OptionsBeside<Input, P>]
    : [options: Input & OptionsBeside<Input, P>];

/** Whether an endpoint's response is not JSON, and a call would read it as that. */
type LacksParse<Input, P> = 'parse' extends keyof Input
  ? [P] extends ['json' | 'full' | undefined]
    ? true
    : false
  : false;

/**
 * The compiler checks `this` first, and quotes its type, which here is the advice. Among the options, a missing `parse`
 * would come last in a long message, or not at all in a call that has none.
 */
type Receiver<Input, P> =
  LacksParse<Input, P> extends true
    ? "The response is not JSON: pass parse: 'text', 'blob', 'arrayBuffer', 'formData' or 'raw'"
    : unknown;

/** The parameters for a `parse`. Where `Receiver` refuses the call they take anything, so that its advice is shown. */
export type CallParameters<Input, P extends Parse | undefined> =
  LacksParse<Input, P> extends true ? [options?: { parse?: P }] : ParametersOf<Input, P>;

/**
 * `.call`, `Parameters` and `ReturnType` put a type parameter's whole constraint in its place, and would give every
 * parse mode. This member of the constraint tells that case. An overload would too, but it doubles every error message.
 */
type Unnamed = { readonly '~unnamed': true };

/** The `parse` that a call's type parameter stands for. */
type Mode<P> = [P] extends [Parse | undefined] ? P : 'json';

/**
 * An endpoint as a function. `Declared` is the failure that resolves, and `Bodies` are the error bodies by status.
 * @example await api.posts(5).patch({ data: { done: true } });
 */
export interface Method<Input, Data, Declared, Bodies> {
  <P extends Parse | undefined | Unnamed = undefined>(
    this: Receiver<Input, P>,
    ...args: [P] extends [Parse | undefined] ? CallParameters<Input, P> : ParametersOf<Input, 'json' | undefined>
  ): Promise<Parsed<Mode<P>, Data | Declared, Input>>;
  /** Never set. Collections infer their records from it. */
  readonly '~types'?: { input: Input; data: Data };
  /** The key of this endpoint with any query: `['posts', { method: 'GET' }]`. */
  $get(): Key;
  /** The key of one call: `api.posts.get.$use({ query: { page: 2 } })`. */
  $use<P extends Parse | undefined = undefined>(this: Receiver<Input, P>, ...args: CallParameters<Input, P>): Key;
  /** One call as a write: `useApiMutation((id: number) => api.posts(id).delete.$mutation())`. */
  $mutation<P extends Parse | undefined = undefined>(
    this: Receiver<Input, P>,
    ...args: CallParameters<Input, P>
  ): MutationDescriptor<Parsed<P, Data, Input>, CallError<Bodies>>;
}

/**
 * A GET, HEAD or POST endpoint, which can also be a query.
 * @example useQuery(api.posts.get.$query({ query: { page: 2 } }))
 */
export interface QueryMethod<Input, Data, Declared, Bodies> extends Method<Input, Data, Declared, Bodies> {
  /** One call as options for TanStack Query: `useQuery(api.posts.get.$query())`. */
  $query<P extends Exclude<Parse, 'raw'> | undefined = undefined>(
    this: Receiver<Input, P>,
    ...args: CallParameters<Input, P>
  ): QueryDescriptor<Cached<Parsed<P, Data, Input>>, CallError<Bodies>>;
}

/** The method that suits a verb: `'get'` → `QueryMethod`. */
export type MethodOf<V, Input, Data, Declared, Bodies> = V extends 'get' | 'head' | 'post'
  ? QueryMethod<Input, Data, Declared, Bodies>
  : Method<Input, Data, Declared, Bodies>;
