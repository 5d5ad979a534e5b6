import type { HeaderValue } from '../wire/headers.js';
import type { IsOptional } from './method.js';

// Reads one operation of the `paths` type that openapi-typescript writes. It marks what is absent as `?: never`,
// while other generators leave it out, so every lookup goes through `Get`.

/** A member of `T`, or `never` where it is absent in either way. */
export type Get<T, Name> = Name extends keyof T ? Exclude<T[Name], undefined> : never;

/** Media types that are read as JSON. Spring and others write the wildcard for it. */
type JsonType = `${string}${'/' | '+'}json${'' | `;${string}`}` | '*/*';

type QueryOption<Parameters> = [Get<Parameters, 'query'>] extends [never]
  ? { query?: undefined }
  : IsOptional<Parameters, 'query'> extends true
    ? { query?: Get<Parameters, 'query'> | URLSearchParams | undefined }
    : { query: Get<Parameters, 'query'> | URLSearchParams };

/** Declared headers, as the document spells them or in lower case, and any others. */
type WithOthers<Declared> = (Declared | { [K in keyof Declared as Lowercase<K & string>]: Declared[K] }) &
  Record<string, HeaderValue>;

type HeadersOption<Parameters> = [Get<Parameters, 'header'>] extends [never]
  ? unknown
  : IsOptional<Parameters, 'header'> extends true
    ? { headers?: WithOthers<Get<Parameters, 'header'>> | Headers | undefined }
    : { headers: WithOthers<Get<Parameters, 'header'>> };

/** The client has no document at run time, so a body that is not plain JSON must name its type. */
type Typed<Type, Data> = { data: Data; headers: WithOthers<{ 'Content-Type': Type }> };

/** Binary fields are written as `string`, so any string of a multipart body may be a file. */
type WithFiles<T> = T extends string
  ? string extends T
    ? string | Blob
    : T
  : T extends Blob
    ? T
    : { [K in keyof T]: WithFiles<T[K]> };

type Bytes = Blob | ArrayBuffer | ArrayBufferView | ReadableStream;

/** The ways to send a body of each media type in `Type`. */
type BodyForms<Content, Type> = Type extends 'application/json' | '*/*'
  ? { data: Get<Content, Type> }
  : Type extends JsonType
    ? Typed<Type, Get<Content, Type>>
    : Type extends 'application/x-www-form-urlencoded'
      ? Typed<Type, Get<Content, Type>> | { data: URLSearchParams }
      : Type extends 'multipart/form-data'
        ? Typed<Type, WithFiles<Get<Content, Type>>> | { data: FormData }
        : Typed<Type extends `${infer Family}/*` ? `${Family}/${string}` : Type, string | Bytes> | { data: Bytes };

type DataOption<Operation, Content = Get<Get<Operation, 'requestBody'>, 'content'>> = [
  Get<Operation, 'requestBody'>,
] extends [never]
  ? { data?: undefined }
  : | BodyForms<Content, keyof Content>
    | (IsOptional<Operation, 'requestBody'> extends true ? { data?: undefined } : never);

type SuccessCode = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226;
type Success = SuccessCode | `${SuccessCode}` | '2XX';

/** The statuses that resolve: the 2xx ones, or `default` where there is none. */
type SuccessOf<Responses> = [keyof Responses & Success] extends [never] ? 'default' : keyof Responses & Success;

/** A response's JSON, `undefined` if it has no content, and `Other` if it has only other content. */
type JsonOf<Response, Other, Content = Get<Response, 'content'>> = [Content] extends [never]
  ? undefined
  : [keyof Content] extends [never]
    ? undefined
    : [keyof Content & JsonType] extends [never]
      ? Other
      : Content[keyof Content & JsonType];

/** The union of the bodies that resolve: `{ 200: Pet; 204: … }` → `Pet | undefined`. */
type Results<Responses, Other, Status = SuccessOf<Responses>> = Status extends keyof Responses
  ? JsonOf<Responses[Status], Other>
  : never;

/** The union of an operation's 2xx bodies. It is `never` if none can be read as JSON. */
export type DataOf<Operation> = Results<Get<Operation, 'responses'>, never>;

/** An operation's error bodies by status: `{ 404: Missing; default: Problem }`. */
export type BodiesOf<Operation, Responses = Get<Operation, 'responses'>> = Responses extends unknown
  ? { [Status in Exclude<keyof Responses, Success>]: JsonOf<Responses[Status], unknown> }
  : never;

/** Whether an operation answers by a redirect, or with content that is never JSON. */
type NeedsParse<Operation> = [DataOf<Operation>] extends [never]
  ? true
  : [DataOf<Operation>] extends [undefined]
    ? true extends Results<Get<Operation, 'responses'>, true>
      ? true
      : false
    : false;

type EventStreamType = `text/event-stream${'' | `;${string}`}`;
type JsonLinesType = `application/${'' | 'x-'}${'ndjson' | 'jsonl' | 'jsonlines'}${'' | `;${string}`}`;

/** A document may describe a whole stream as the list of its items. */
type OneOf<T> = T extends readonly (infer Item)[] ? Item : T;

/** A document may describe a whole event: `{ event: 'add'; data: Pet }` → `Pet`. */
type EventData<T> = T extends unknown
  ? 'data' extends keyof T
    ? keyof T extends 'data' | 'event' | 'id' | 'retry'
      ? Get<T, 'data'>
      : T
    : T
  : never;

/** The items of each stream in a response's content. */
type ItemsIn<Content> = Content extends unknown
  ? EventData<OneOf<Content[keyof Content & EventStreamType]>> | OneOf<Content[keyof Content & JsonLinesType]>
  : never;

type StreamItems<Responses, Status = SuccessOf<Responses>> = Status extends keyof Responses
  ? ItemsIn<Get<Responses[Status], 'content'>>
  : never;

/** Carries the type of a stream's items to `stream`, and is never set. A bare string says nothing about them. */
type ItemOption<Item> = [Item] extends [never] ? unknown : { '~item'?: string extends Item ? unknown : Item };

/** What a call of an operation takes. */
export type InputOf<Operation> = QueryOption<Get<Operation, 'parameters'>> &
  HeadersOption<Get<Operation, 'parameters'>> &
  DataOption<Operation> &
  ItemOption<StreamItems<Get<Operation, 'responses'>>> &
  (NeedsParse<Operation> extends true ? { parse: 'text' | 'blob' | 'arrayBuffer' | 'formData' | 'raw' } : unknown);
