import { openapi, papi, progress, shape, sizeLimit, stream, type StreamItem } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { blog, type Post } from './blog.js';
import { feeds, type Tick } from './feeds.js';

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
