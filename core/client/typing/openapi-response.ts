import type { Get, JsonType } from './openapi-lookup.js';
import type { Received } from './openapi-markers.js';

// What an operation answers with.

type SuccessCode = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226;

/** The 2xx statuses among some, registered or not: `200 | '209' | '2XX' | 404` → `200 | '209' | '2XX'`. */
type Successes<Status> = Status extends string | number ? (`${Status}` extends `2${string}` ? Status : never) : never;

/** The statuses that resolve: the 2xx ones, or `default` where there is none. */
type SuccessOf<Responses> = [Successes<keyof Responses>] extends [never] ? 'default' : Successes<keyof Responses>;

/** A response's JSON, `undefined` if it has no content, and `Other` if it has only other content. */
type JsonOf<Response, Other, Content = Get<Response, 'content'>> = [Content] extends [never]
  ? undefined
  : [keyof Content] extends [never]
    ? undefined
    : [keyof Content & JsonType] extends [never]
      ? Other
      : Received<Content[keyof Content & JsonType]>;

/** The union of the bodies that resolve: `{ 200: Pet; 204: … }` → `Pet | undefined`. */
type Results<Responses, Other, Status = SuccessOf<Responses>> = Status extends keyof Responses
  ? JsonOf<Responses[Status], Other>
  : never;

/** The union of an operation's 2xx bodies. It is `never` if none can be read as JSON. */
export type DataOf<Operation> = Results<Get<Operation, 'responses'>, never>;

/** An operation's error bodies by status: `{ 404: Missing; default: Problem }`. */
export type BodiesOf<Operation, Responses = Get<Operation, 'responses'>> = Responses extends unknown
  ? { [Status in Exclude<keyof Responses, Successes<keyof Responses>>]: JsonOf<Responses[Status], unknown> }
  : never;

/** Whether an operation answers by a redirect, or with content that is never JSON. */
export type NeedsParse<Operation> = [DataOf<Operation>] extends [never]
  ? true
  : [DataOf<Operation>] extends [undefined]
    ? true extends Results<Get<Operation, 'responses'>, true>
      ? true
      : false
    : false;

/** A status as a number, however it is written: `'200'` → `200`. A range has none. */
type CodeOf<Status> = Status extends `${infer Code extends number}` ? Code : Extract<Status, number>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type DeclaredAnswers<Responses, Status> = Status extends '2XX'
  ? never
  : [CodeOf<Status>, Results<Responses, never, Status>];

/** The other 2xx statuses have the body of the range. Without one they have none, but can still be compared with. */
type OtherAnswers<Responses, Status> = [Exclude<SuccessCode, CodeOf<Status>>, Results<Responses, never, '2XX'>];

/** Carries each `[status, data]` to `parse: 'full'`, where there are several. It is never set. */
export type AnswersOption<Responses, Status = SuccessOf<Responses>> =
  true extends IsUnion<Status>
    ? { '~answers'?: DeclaredAnswers<Responses, Status> | OtherAnswers<Responses, Status> }
    : unknown;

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

export type StreamItems<Responses, Status = SuccessOf<Responses>> = Status extends keyof Responses
  ? ItemsIn<Get<Responses[Status], 'content'>>
  : never;

/** Carries the type of a stream's items to `stream`, and is never set. A bare string says nothing about them. */
export type ItemOption<Item> = [Item] extends [never]
  ? unknown
  : { '~item'?: string extends Item ? unknown : Received<Item> };
