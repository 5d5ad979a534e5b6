import { papi, shape, type APIDefBuilder } from 'keyweave';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import type { Post } from './blog.js';

const root = papi('/api');

test('an example gives its widened type', async () => {
  expectTypeOf(await root.get([0]).build().get()).toEqualTypeOf<number[]>();
  expectTypeOf(await root.get(['']).build().get()).toEqualTypeOf<string[]>();
  expectTypeOf(await root.get([false]).build().get()).toEqualTypeOf<boolean[]>();
  const api = root.get({ id: 0, done: false, length: 0, tags: [{ name: '' }] }).build();
  expectTypeOf(await api.get()).toEqualTypeOf<{
    id: number;
    done: boolean;
    length: number;
    tags: { name: string }[];
  }>();
});

test('a bare primitive stays literal, unless a type argument widens it', async () => {
  expectTypeOf(await root.get('foo').build().get()).toEqualTypeOf<'foo'>();
  expectTypeOf(await root.get(7).build().get()).toEqualTypeOf<7>();
  expectTypeOf(await root.get(true).build().get()).toEqualTypeOf<true>();
  expectTypeOf(await root.get(null).build().get()).toEqualTypeOf<null>();
  expectTypeOf(await root.get<string>('foo').build().get()).toEqualTypeOf<string>();
  expectTypeOf(await root.get<boolean>(true).build().get()).toEqualTypeOf<boolean>();
});

test('a type argument beside a callback is refused, as the callback could then not be inferred', () => {
  // @ts-expect-error -- write `'foo' as string`
  root.get<string>('foo', (e) => e.queryReq({ q: '' }));
  const api = root.get('foo' as string, (e) => e.queryReq({ q: '' })).build();
  expectTypeOf(api.get({ query: { q: 'a' } })).resolves.toEqualTypeOf<string>();
});

test('`as const` and optional properties are kept', async () => {
  const whole = root.get({ kind: 'post', ids: [1] } as const).build();
  expectTypeOf(await whole.get()).toEqualTypeOf<{ readonly kind: 'post'; readonly ids: readonly [1] }>();
  const part = root.get({ kind: 'post' as const, id: 0 }).build();
  expectTypeOf(await part.get()).toEqualTypeOf<{ kind: 'post'; id: number }>();
  const example: { id: number; note?: string } = { id: 0 };
  expectTypeOf(await root.get(example).build().get()).toEqualTypeOf<{ id: number; note?: string }>();
});

test('`shape<T>()` gives T, and no shape gives undefined', async () => {
  expectTypeOf(await root.get(shape<Post>()).build().get()).toEqualTypeOf<Post>();
  expectTypeOf(await root.get(shape<Post | null>()).build().get()).toEqualTypeOf<Post | null>();
  expectTypeOf(await root.get(shape<unknown>()).build().get()).toBeUnknown();
  expectTypeOf(await root.delete().build().delete()).toBeUndefined();
});

test('a Zod schema gives its output to a response and its input to a request', async () => {
  const counted = z.object({ count: z.string().transform(Number), unit: z.string().default('kg') });
  const api = root.post(counted, (e) => e.bodyReq(counted).queryOpt(counted)).build();
  expectTypeOf(await api.post({ data: { count: '1' }, query: { count: '2' } })).toEqualTypeOf<{
    count: number;
    unit: string;
  }>();
  // @ts-expect-error -- the output's type
  api.post({ data: { count: 1 } });
  // @ts-expect-error -- the output's type
  api.post({ data: { count: '1' }, query: { count: 2 } });
});

test('a Valibot schema does the same, sync or async', async () => {
  const count = v.pipe(v.string(), v.transform(Number));
  const api = root.post(v.objectAsync({ count }), (e) => e.bodyReq(v.object({ count }))).build();
  expectTypeOf(await api.post({ data: { count: '1' } })).toEqualTypeOf<{ count: number }>();
  // @ts-expect-error -- the output's type
  api.post({ data: { count: 1 } });
});

test('a callback written apart keeps its types wherever it is used', async () => {
  const ids = (p: APIDefBuilder) => p.get([0]).slug((p) => p.get({ id: 0 }));
  const api = root.path('users', ids).path('teams', ids).build();
  expectTypeOf(await api.users.get()).toEqualTypeOf<number[]>();
  expectTypeOf(await api.teams(1).get()).toEqualTypeOf<{ id: number }>();
});

test('a path declared twice merges, and the earlier builder is unchanged', async () => {
  const first = root.path('posts', (p) => p.get([0]).slug((p) => p.get('one')));
  const api = first.path('posts', (p) => p.post({ id: 0 }).slug((p) => p.delete())).build();
  expectTypeOf(await api.posts.get()).toEqualTypeOf<number[]>();
  expectTypeOf(await api.posts.post()).toEqualTypeOf<{ id: number }>();
  expectTypeOf(await api.posts(1).get()).toEqualTypeOf<'one'>();
  expectTypeOf(await api.posts(1).delete()).toBeUndefined();
  expectTypeOf(first.build().posts.post).toBeNever();
});

test('a builder refuses misuse', () => {
  // @ts-expect-error -- only the root builds
  root.path('posts', (p) => p.get([0]).build());
  // @ts-expect-error -- the callback must return its builder
  root.path('posts', (p) => void p.get([0]));
  // @ts-expect-error -- the callback must return its builder
  root.get([0], (e) => void e.queryOpt({ page: 0 }));
  // @ts-expect-error -- a query has fields
  root.get([0], (e) => e.queryOpt('page'));
});

test('`build` takes the client options and any RequestInit field', () => {
  const api = root.get([0]);
  api.build({
    apiKey: 'key',
    life: 1000,
    headers: async () => ({ 'x-page': 2, 'x-gone': undefined }),
    middleware: [(request, next) => next({ ...request, url: request.url.toLowerCase() })],
    fetch,
    prefix: ['app', 2] as const,
    serializeQuery: (query) => Object.keys(query).join(),
    json: JSON,
    trailingSlash: true,
    credentials: 'include',
  });
  const init: RequestInit = {};
  api.build({ headers: init.headers });
  // @ts-expect-error -- a typo
  api.build({ credential: 'include' });
  // @ts-expect-error -- a prefix is a list
  api.build({ prefix: 'app' });
  // @ts-expect-error -- the verb gives the method
  api.build({ method: 'POST' });
});

test('a schema or a `shape<T>()` inside an example types its part', async () => {
  const counted = z.object({ count: z.string().transform(Number) });
  expectTypeOf(await root.get([counted]).build().get()).toEqualTypeOf<{ count: number }[]>();
  expectTypeOf(await root.get([shape<Post>()]).build().get()).toEqualTypeOf<Post[]>();
  expectTypeOf(await root.get([v.string(), null]).build().get()).toEqualTypeOf<(string | null)[]>();

  const page = { items: [counted], done: false, at: new Date() };
  const api = root.post(page, (e) => e.bodyReq([counted]).error({ code: z.string().transform(Number) })).build();
  expectTypeOf(await api.post({ data: [{ count: '1' }] })).toEqualTypeOf<
    { items: { count: number }[]; done: boolean; at: Date } | { code: number }
  >();
  // @ts-expect-error -- the output's type
  api.post({ data: [{ count: 1 }] });
});

test('an example whose type refers to itself keeps that type', async () => {
  type Tree = { children: Tree[]; parent?: Tree };
  const tree: Tree = { children: [] };
  expectTypeOf(await root.get(tree).build().get()).toEqualTypeOf<Tree>();
});

test('`build` takes a base URL', () => {
  root.build({ baseUrl: '/internal' });
  root.build({ baseUrl: new URL('https://example.com') });
  // @ts-expect-error -- not a URL
  root.build({ baseUrl: 3000 });
});
