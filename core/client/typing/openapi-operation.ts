import type { HeaderValue } from '../wire/headers.js';
import type { IsOptional } from './method.js';
import type { Get, JsonType, Styled } from './openapi-lookup.js';
import type { Sent } from './openapi-markers.js';
import type { AnswersOption, ItemOption, NeedsParse, StreamItems } from './openapi-response.js';

// What a call of an operation takes.

type QueryOption<Parameters> = [Get<Parameters, 'query'>] extends [never]
  ? { query?: undefined }
  : IsOptional<Parameters, 'query'> extends true
    ? { query?: Get<Parameters, 'query'> | URLSearchParams | undefined }
    : { query: Get<Parameters, 'query'> | URLSearchParams };

type HeaderList = readonly (string | number | boolean)[];

/** What a declared header is given as. A list is sent with commas. Only a table can write an object, so that is text. */
type AsHeader<T> =
  T extends Styled<infer Value>
    ? Value
    : T extends HeaderValue | HeaderList
      ? T
      : unknown extends T
        ? HeaderValue
        : string;

/** Declared headers, as the document spells them or in lower case, and any others. */
type WithOthers<Declared> = (
  | { [K in keyof Declared]: AsHeader<Declared[K]> }
  | { [K in keyof Declared as Lowercase<K & string>]: AsHeader<Declared[K]> }
) &
  Record<string, HeaderValue | AsHeader<Declared[keyof Declared]>>;

type HeadersOption<Parameters> = [Get<Parameters, 'header'>] extends [never]
  ? unknown
  : IsOptional<Parameters, 'header'> extends true
    ? { headers?: WithOthers<Get<Parameters, 'header'>> | Headers | undefined }
    : { headers: WithOthers<Get<Parameters, 'header'>> };

/**
 * The client has no document at run time, so a body that is not plain JSON must name its type. The compiler's
 * message quotes this type, so its name says what is missing.
 */
type NeedsContentTypeHeader<Type, Data> = {
  data: Data;
  headers: ({ 'Content-Type': Type } | { 'content-type': Type }) & Record<string, HeaderValue | HeaderList>;
};

/** A platform body brings its own type. The compiler may blame this way alone, so its name tells of the other. */
type WithoutContentTypeHeader<Body> = { data: Body };

/** Binary fields are written as `string`, so any string of a multipart body may be a file. */
type WithFiles<T> = T extends string
  ? string extends T
    ? string | Blob
    : T
  : T extends Blob
    ? T
    : T extends object
      ? { [K in keyof T]: WithFiles<T[K]> }
      : T;

type Bytes = Blob | ArrayBuffer | ArrayBufferView | ReadableStream;

/** The ways to send a body of each media type in `Type`. */
type BodyForms<Content, Type> = Type extends 'application/json' | '*/*'
  ? { data: Sent<Get<Content, Type>> }
  : Type extends JsonType
    ? NeedsContentTypeHeader<Type, Sent<Get<Content, Type>>>
    : Type extends 'application/x-www-form-urlencoded'
      ? NeedsContentTypeHeader<Type, Sent<Get<Content, Type>>> | WithoutContentTypeHeader<URLSearchParams>
      : Type extends 'multipart/form-data'
        ? NeedsContentTypeHeader<Type, WithFiles<Sent<Get<Content, Type>>>> | WithoutContentTypeHeader<FormData>
        : | NeedsContentTypeHeader<Type extends `${infer Family}/*` ? `${Family}/${string}` : Type, string | Bytes>
          | WithoutContentTypeHeader<Bytes>;

type DataOption<Operation, Content = Get<Get<Operation, 'requestBody'>, 'content'>> = [
  Get<Operation, 'requestBody'>,
] extends [never]
  ? { data?: undefined }
  : | BodyForms<Content, keyof Content>
    | (IsOptional<Operation, 'requestBody'> extends true ? { data?: undefined } : never);

type ParseOption<Operation> =
  NeedsParse<Operation> extends true ? { parse: 'text' | 'blob' | 'arrayBuffer' | 'formData' | 'raw' } : unknown;

/** What a call of an operation takes. As a conditional type it leaves no name, so messages show its parts, the body first. */
export type InputOf<Operation> = Operation extends unknown
  ? DataOption<Operation> &
      QueryOption<Get<Operation, 'parameters'>> &
      HeadersOption<Get<Operation, 'parameters'>> &
      ParseOption<Operation> &
      AnswersOption<Get<Operation, 'responses'>> &
      ItemOption<StreamItems<Get<Operation, 'responses'>>>
  : never;
