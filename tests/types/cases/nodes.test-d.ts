import { papi, type Key, type MutationDescriptor, type QueryDescriptor, type CallError } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { reactive, ref } from 'vue';
import { blog, type Post, type PostError } from './blog.js';

const root = papi('/api');

test('a slug is a string, a number or a bigint', async () => {
  expectTypeOf([await blog.posts('a').get(), await blog.posts(1).get(), await blog.posts(1n).get()]).toEqualTypeOf<
    Post[]
  >();
  // @ts-expect-error -- may be undefined
  blog.posts(1 as number | undefined);
  // @ts-expect-error -- null
  blog.posts(null);
  // @ts-expect-error -- a ref instead of its value
  blog.posts(ref(1));
  // @ts-expect-error -- the root has no slug
  blog(1);
});

test('a slug of type any gives the typed node', async () => {
  expectTypeOf(await blog.posts(JSON.parse('1')).get()).toEqualTypeOf<Post>();
  const api = root.path('me', (p) => p.get('me')).slug((p) => p.get('anyone'));
  expectTypeOf(await api.build()(JSON.parse('1')).get()).toEqualTypeOf<'anyone'>();
});

test('a named segment wins over its sibling slug', async () => {
  const api = root
    .path('me', (p) => p.get('me'))
    .slug((p) => p.get('anyone'))
    .build();
  expectTypeOf(await api.me.get()).toEqualTypeOf<'me'>();
  expectTypeOf(await api('me').get()).toEqualTypeOf<'me'>();
  expectTypeOf(await api('ada').get()).toEqualTypeOf<'anyone'>();
  expectTypeOf(await api('ada' as string).get()).toEqualTypeOf<'anyone'>();
  expectTypeOf(await api('me' as 'me' | number).get()).toEqualTypeOf<'me' | 'anyone'>();
});

test('segments named like members of a function or an array work', async () => {
  const api = root
    .path('name', (p) => p.get(1))
    .path('length', (p) => p.get(2))
    .path('index', (p) => p.get(3))
    .path('$metadata', (p) => p.get(4))
    .path('apply', (p) => p.get(5))
    .build();
  expectTypeOf(await api.name.get()).toEqualTypeOf<1>();
  expectTypeOf(await api.length.get()).toEqualTypeOf<2>();
  expectTypeOf(await api.index.get()).toEqualTypeOf<3>();
  expectTypeOf(await api.$metadata.get()).toEqualTypeOf<4>();
  expectTypeOf(await api.apply.get()).toEqualTypeOf<5>();
});

test("a node does not have a function's members, or any that are typed any", async () => {
  expectTypeOf(blog.name).toBeNever();
  expectTypeOf(blog.prototype).toBeNever();
  expectTypeOf(blog.arguments).toBeNever();
  expectTypeOf(await blog.posts.length.get()).toEqualTypeOf<Post>();
});

test('a reserved name is reached by the call form alone', async () => {
  const api = root
    .path('get', (p) => p.get(1))
    .path('then', (p) => p.get(2))
    .path('toJSON', (p) => p.get(3))
    .path('__v_raw', (p) => p.get(4))
    .path('$url', (p) => p.get(5))
    .build();
  expectTypeOf(await api('get').get()).toEqualTypeOf<1>();
  expectTypeOf(await api('then').get()).toEqualTypeOf<2>();
  expectTypeOf(await api('toJSON').get()).toEqualTypeOf<3>();
  expectTypeOf(await api('__v_raw').get()).toEqualTypeOf<4>();
  expectTypeOf(await api('$url').get()).toEqualTypeOf<5>();
  expectTypeOf(api.get).toBeNever();
  expectTypeOf(api.then).toBeUndefined();
  // @ts-expect-error -- reserved
  api.__v_raw;
  // @ts-expect-error -- an undeclared verb is no slug
  blog.posts.delete(5);
});

test('a node keeps its type when it is awaited or made reactive', async () => {
  expectTypeOf((await blog.posts).get()).resolves.toEqualTypeOf<Post[]>();
  expectTypeOf(reactive({ blog }).blog.posts(1).get()).resolves.toEqualTypeOf<Post>();
  expectTypeOf(ref(blog.posts).value.get()).resolves.toEqualTypeOf<Post[]>();
});

test('nodes and methods give URLs and keys', () => {
  expectTypeOf(blog.posts(5).$url({ query: { page: 2 } })).toEqualTypeOf<string>();
  expectTypeOf([blog.posts.$get(5), blog.posts.get.$get(), blog.posts.get.$use({ query: {} })]).toEqualTypeOf<Key[]>();
  // @ts-expect-error -- `$use` takes the call's arguments
  blog.posts.post.$use();
});

test('`$query` is on GET, HEAD and POST, and holds null for undefined', () => {
  expectTypeOf(blog.posts(1).get.$query()).toEqualTypeOf<QueryDescriptor<Post, PostError>>();
  expectTypeOf(blog.posts(1).head.$query().queryFn()).resolves.toBeNull();
  expectTypeOf(blog.posts.post.$query({ data: { title: '' } }).queryFn()).resolves.toEqualTypeOf<Post>();
  expectTypeOf(blog.posts.get.$query({ parse: 'text' }).queryFn()).resolves.toEqualTypeOf<string>();
  // @ts-expect-error -- a write is no query
  blog.posts(1).delete.$query();
  // @ts-expect-error -- a Response can't be cached
  blog.posts.get.$query({ parse: 'raw' });
});

test('`$mutation` binds its arguments', () => {
  expectTypeOf(blog.posts(1).delete.$mutation()).toEqualTypeOf<MutationDescriptor<undefined, CallError>>();
  expectTypeOf(blog.posts(1).patch.$mutation({ data: {} }).mutationFn).toEqualTypeOf<() => Promise<Post>>();
  // @ts-expect-error -- data is required
  blog.posts(1).patch.$mutation();
});
