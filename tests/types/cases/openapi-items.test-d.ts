import { openapi, type QueryMethod } from 'keyweave';
import { expectTypeOf, test } from 'vitest';

type Answers<Content> = { get: { responses: { 200: { content: Content } } } };
type Tick = { count: number };

const api = openapi<{
  '/events': Answers<{ 'text/event-stream': Tick }>;
  '/whole': Answers<{ 'text/event-stream': { event?: string; data: Tick } }>;
  '/lines': Answers<{ 'application/x-ndjson': Tick; 'application/json': string[] }>;
  '/list': Answers<{ 'application/jsonl': Tick[] }>;
  '/bare': Answers<{ 'text/event-stream; charset=utf-8': string }>;
  '/plain': Answers<{ 'application/json': Tick }>;
}>('/api');

declare function itemOf<Input, Data, Declared, Bodies>(
  method: QueryMethod<Input, Data, Declared, Bodies>,
): '~item' extends keyof Input ? Required<Input>['~item'] : 'no stream';

test("an operation that declares a stream carries its items' type", () => {
  expectTypeOf(itemOf(api.events.get)).toEqualTypeOf<Tick>();
  expectTypeOf(itemOf(api.whole.get)).toEqualTypeOf<Tick>();
  expectTypeOf(itemOf(api.lines.get)).toEqualTypeOf<Tick>();
  expectTypeOf(itemOf(api.list.get)).toEqualTypeOf<Tick>();
  expectTypeOf(itemOf(api.bare.get)).toBeUnknown();
  expectTypeOf(itemOf(api.plain.get)).toEqualTypeOf<'no stream'>();
});
