import { keepPreviousData, QueryClient, type InfiniteData, type QueryObserverResult } from '@tanstack/query-core';
import { isHttpError, retryTransient, signal, type ReadonlySignal } from 'keyweave';
import { infiniteQuerySignal, mutationSignal, querySignal } from 'keyweave/query';
import { expectTypeOf, test } from 'vitest';
import { blog, type Post, type PostError } from './blog.js';
import { shop, type Missing } from './shop.js';

const client = new QueryClient();
const id = signal<number>();
const posts = () => blog.posts.get.$query();

test("`querySignal` is a read-only signal of the observer's result", () => {
  const post = querySignal(client, () => blog.posts(1).get.$query(), {
    placeholderData: keepPreviousData,
    retry: retryTransient,
  });
  expectTypeOf(post).toEqualTypeOf<ReadonlySignal<QueryObserverResult<Post, PostError>>>();
  const { error } = querySignal(client, () => shop.pets(1).get.$query()).value;
  if (isHttpError(error, 404)) expectTypeOf(error.body).toEqualTypeOf<Missing>();
  // @ts-expect-error -- not a getter
  querySignal(client, posts());
});

test('`select` and `initialData` shape the data, from an object or a getter', () => {
  expectTypeOf(querySignal(client, posts, { select: (list) => list.length }).value.data).toEqualTypeOf<
    number | undefined
  >();
  expectTypeOf(querySignal(client, posts, () => ({ select: (list) => list.length })).value.data).toEqualTypeOf<
    number | undefined
  >();
  expectTypeOf(querySignal(client, posts, { initialData: [] }).value.data).toEqualTypeOf<Post[]>();
  expectTypeOf(querySignal(client, posts, { initialData: () => undefined }).value.data).toEqualTypeOf<
    Post[] | undefined
  >();
  // @ts-expect-error -- not the query's type
  querySignal(client, posts, { initialData: [1] });
});

test('with a falsy getter there may be no data, even with `initialData`', () => {
  const list = querySignal(client, () => id.value && posts(), { initialData: [] });
  expectTypeOf(list.value.data).toEqualTypeOf<Post[] | undefined>();
});

test('`infiniteQuerySignal` infers pages and their parameter', () => {
  const list = infiniteQuerySignal(client, (page) => id.value && blog.posts.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam: (last, _all, page) => (last.length ? page + 1 : undefined),
  });
  expectTypeOf(list.value.data).toEqualTypeOf<InfiniteData<Post[], number> | undefined>();
  const flat = infiniteQuerySignal(client, (page) => blog.posts.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam: (_last, all) => all.length + 1,
    initialData: { pages: [], pageParams: [] },
    select: (data) => data.pages.flat(),
  });
  expectTypeOf(flat.value.data).toEqualTypeOf<Post[]>();
});

test('`mutationSignal` infers variables, data and error, and `status` narrows them', () => {
  const result = mutationSignal(client, (title: string) => blog.posts.post.$mutation({ data: { title } }), {
    optimistic: (title, patch) => patch(posts(), (list) => [...list, { id: 0, title, done: false }]),
    onSuccess: (post) => expectTypeOf(post).toEqualTypeOf<Post>(),
  }).value;
  expectTypeOf(result.mutateAsync('Title')).toEqualTypeOf<Promise<Post>>();
  expectTypeOf(result.mutate('Title')).toBeVoid();
  if (result.status === 'success') expectTypeOf(result.data).toEqualTypeOf<Post>();
  if (result.status === 'error') expectTypeOf(result.error).toEqualTypeOf<PostError>();
  mutationSignal(client, () => blog.posts(1).delete.$mutation()).value.mutate();
  // @ts-expect-error -- a string
  result.mutate(1);
});
