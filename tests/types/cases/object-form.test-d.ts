import {
  $bodyOpt,
  $bodyReq,
  $DELETE,
  $error,
  $GET,
  $HEAD,
  $OPTIONS,
  $PATCH,
  $POST,
  $PUT,
  $queryOpt,
  $queryReq,
  $response,
  $responseAltBody,
  $responseAltQuery,
  $slug,
  papi,
  shape,
  type ApiDefinition,
} from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import type { Post } from './blog.js';

const definition = {
  posts: {
    [$GET]: { [$response]: [0], [$queryOpt]: { id: 0 }, [$responseAltQuery]: shape<Post>() },
    [$POST]: { [$response]: { id: 0 }, [$bodyReq]: { title: '' }, [$error]: { error: '' } },
    [$slug]: {
      [$PUT]: { [$response]: '', [$bodyOpt]: [0], [$responseAltBody]: [''] },
      [$PATCH]: { [$response]: z.string().transform(Number), [$queryReq]: z.object({ at: z.string() }) },
      [$DELETE]: {},
      [$HEAD]: {},
      [$OPTIONS]: { [$response]: 'allow' as const },
    },
  },
  2024: { [$GET]: { [$response]: false } },
  slug: { [$GET]: { [$response]: 0 } },
} satisfies ApiDefinition;

const api = papi('/api', definition).build();

test('each verb and shape has the type that the builder gives it', async () => {
  expectTypeOf(await api.posts.get()).toEqualTypeOf<number[]>();
  expectTypeOf(await api.posts.get({ query: { id: 1 } })).toEqualTypeOf<Post>();
  expectTypeOf(await api.posts.post({ data: { title: 'a' } })).toEqualTypeOf<{ id: number } | { error: string }>();
  expectTypeOf(await api.posts(1).put()).toEqualTypeOf<string>();
  expectTypeOf(await api.posts(1).put({ data: [1] })).toEqualTypeOf<string[]>();
  expectTypeOf(await api.posts(1).patch({ query: { at: 'noon' } })).toEqualTypeOf<number>();
  expectTypeOf(await api.posts(1).delete()).toBeUndefined();
  expectTypeOf(await api.posts(1).head()).toBeUndefined();
  expectTypeOf(await api.posts(1).options()).toEqualTypeOf<'allow'>();
});

test('a numeric key and the key `slug` are plain paths', async () => {
  expectTypeOf(await api('2024').get()).toEqualTypeOf<boolean>();
  expectTypeOf(await api[2024].get()).toEqualTypeOf<boolean>();
  expectTypeOf(await api.slug.get()).toEqualTypeOf<number>();
  // @ts-expect-error -- the root has no slug
  api(2025);
});

test('an inline definition is inferred, and the builder extends it', async () => {
  const extended = papi('/api', { posts: { [$GET]: { [$response]: { id: 0, done: false } } } })
    .path('posts', (p) => p.post([0]))
    .build();
  expectTypeOf(await extended.posts.get()).toEqualTypeOf<{ id: number; done: boolean }>();
  expectTypeOf(await extended.posts.post()).toEqualTypeOf<number[]>();
});

test('calls are checked as with the builder', () => {
  // @ts-expect-error -- data is required
  api.posts.post();
  // @ts-expect-error -- query is required
  api.posts(1).patch();
  // @ts-expect-error -- not declared
  api.posts(1).get();
});

test('a malformed definition is refused', () => {
  // @ts-expect-error -- a path holds an object
  papi('/api', { posts: 'all' });
  // @ts-expect-error -- a shape belongs under $response
  papi('/api', { posts: { [$GET]: { id: 0 } } });
});
