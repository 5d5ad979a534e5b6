import {
  isHttpError,
  openapi,
  papi,
  progress,
  shape,
  sizeLimit,
  stream,
  streamQuery,
  type QueryDescriptor,
  type StreamItem,
} from 'keyweave';
import { useApiQuery } from 'keyweave/vue-query';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { blog, type Post } from './blog.js';
import { errorOf } from './error-of.js';
import { feeds, type Busy, type Tick } from './feeds.js';

declare function dataOf<Data>(items: AsyncIterable<StreamItem<Data>>): Data;

test('an item has the type of any shape', () => {
  expectTypeOf(dataOf(stream(blog.posts.get, { item: shape<Post>() }))).toEqualTypeOf<Post>();
  expectTypeOf(dataOf(stream(blog.posts.get, { item: { text: '' } }))).toEqualTypeOf<{ text: string }>();
  expectTypeOf(dataOf(stream(blog.posts.get, { item: z.string().transform(Number) }))).toEqualTypeOf<number>();
  expectTypeOf(dataOf(stream(feeds.ticks.get, { item: shape<Post>() }))).toEqualTypeOf<Post>();
});

test('or else the one that the document declares, though a plain call would need parse', () => {
  expectTypeOf(dataOf(stream(feeds.ticks.get))).toEqualTypeOf<Tick>();
  expectTypeOf(dataOf(stream(feeds.chat.post, { data: { prompt: '' } }))).toEqualTypeOf<{ text: string }>();
  expectTypeOf(dataOf(stream(feeds.log.get))).toBeUnknown();
  expectTypeOf(dataOf(stream(blog.posts.get))).toBeUnknown();
  expectTypeOf(dataOf(stream(blog.posts(1).delete))).toBeUnknown();
});

test('as text it is a string, unless a schema makes more of it', () => {
  expectTypeOf(dataOf(stream(feeds.ticks.get, { parse: 'text' }))).toBeString();
  expectTypeOf(dataOf(stream(feeds.log.get, { parse: 'text', item: z.string().transform(Number) }))).toBeNumber();
  // @ts-expect-error A stream has no other mode.
  stream(feeds.ticks.get, { parse: 'blob' });
});

test('it takes what the method takes', () => {
  stream(blog.posts.get, { query: { page: 1 }, headers: { 'x-a': 1 }, signal: AbortSignal.abort(), idle: 1 });
  stream(feeds.chat.post, { data: new FormData(), fetch: progress({}) });
  stream(
    papi('/')
      .path('a', (p) => p.get('', (e) => e.queryOpt({ page: 0 }, [''])))
      .build().a.get,
    { query: { page: 1 } },
  );
  // @ts-expect-error The body is required.
  stream(feeds.chat.post);
  // @ts-expect-error The body is wrong.
  stream(feeds.chat.post, { data: { prompt: 1 } });
  // @ts-expect-error The query is wrong.
  stream(blog.posts.get, { query: { page: '1' } });
  // @ts-expect-error There is no such option.
  stream(blog.posts.get, { reconect: true });
  // @ts-expect-error A node is no method.
  stream(blog.posts);
});

test('callbacks are typed', () => {
  stream(feeds.ticks.get, {
    onInvalid: (error, item) => expectTypeOf([error.message, item.data]).toEqualTypeOf<string[]>(),
    onDisconnect: (error) => expectTypeOf(error).toEqualTypeOf<Error | undefined>(),
  });
  const fetch = progress({ onUpload: ({ total }) => expectTypeOf(total).toEqualTypeOf<number | undefined>() });
  openapi('/api', { fetch, middleware: [sizeLimit(1)] });
});

declare function cachedBy<Data, Failure>(query: QueryDescriptor<Data, Failure>): Data;

test("a stream's query lists its items' data, and has the method's errors", () => {
  expectTypeOf(cachedBy(streamQuery(feeds.ticks.get))).toEqualTypeOf<Tick[]>();
  expectTypeOf(cachedBy(streamQuery(feeds.log.get, { parse: 'text' }))).toEqualTypeOf<string[]>();
  expectTypeOf(cachedBy(streamQuery(blog.posts.get, { item: shape<Post>() }))).toEqualTypeOf<Post[]>();
  expectTypeOf(useApiQuery(() => streamQuery(feeds.ticks.get)).data.value).toEqualTypeOf<Tick[] | undefined>();
  const error = errorOf(streamQuery(feeds.ticks.get));
  if (isHttpError(error, 429)) expectTypeOf(error.body).toEqualTypeOf<Busy>();
});

test('with reduce, it has the type of initial', () => {
  const answer = useApiQuery(() =>
    streamQuery(feeds.chat.post, { data: { prompt: '' }, reduce: (text, { data }) => text + data.text, initial: '' }),
  );
  expectTypeOf(answer.data.value).toEqualTypeOf<string | undefined>();
  const latest = streamQuery(blog.posts.get, {
    item: shape<Post>(),
    initial: [] as Post[],
    reduce: (posts, { data }) => [data, ...posts],
  });
  expectTypeOf(cachedBy(latest)).toEqualTypeOf<Post[]>();
  const last = streamQuery(feeds.ticks.get, { initial: undefined as Tick | undefined, reduce: (_, { data }) => data });
  expectTypeOf(cachedBy(last)).toEqualTypeOf<Tick | null>();
  // @ts-expect-error It needs `initial`.
  streamQuery(feeds.ticks.get, { reduce: () => 1 });
  // @ts-expect-error It must give a state.
  streamQuery(feeds.ticks.get, { initial: 0, reduce: () => '' });
  // @ts-expect-error The body is required.
  streamQuery(feeds.chat.post);
});
