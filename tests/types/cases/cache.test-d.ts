import {
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
  type InfiniteData,
  type MutationFunctionContext,
} from '@tanstack/query-core';
import { apiInfiniteQuery, apiMutation, createBuilder, isHttpError, retryTransient, type Patch } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { blog, type Post, type PostError, type Problem } from './blog.js';

const client = new QueryClient({
  defaultOptions: { queries: { retry: retryTransient }, mutations: { retry: retryTransient } },
});
const store = createBuilder({ posts: { titles: async (page: number) => [`${page}`], add: (title: string) => title } });
const finish = (id: number) => blog.posts(id).patch.$mutation({ data: { done: true } });
const pageOf = (page: number) => blog.posts.get.$query({ query: { page } });

test('`$query()` goes into a QueryObserver and the QueryClient', async () => {
  const { data, error } = new QueryObserver(client, blog.posts(1).get.$query()).getCurrentResult();
  expectTypeOf(data).toEqualTypeOf<Post | undefined>();
  expectTypeOf(error).toEqualTypeOf<PostError | null>();
  expectTypeOf(await client.fetchQuery(blog.posts.get.$query())).toEqualTypeOf<Post[]>();
  expectTypeOf(await client.ensureQueryData(store.posts.titles.$query(1))).toEqualTypeOf<string[]>();
  await client.prefetchQuery(blog.posts(1).get.$query());
  await client.invalidateQueries(blog.posts(1).get.$query());
  await client.invalidateQueries({ queryKey: blog.posts.$get() });
});

test('`retryTransient` leaves the type of the error alone', () => {
  const observer = new QueryObserver(client, { ...blog.posts(1).get.$query(), retry: retryTransient });
  expectTypeOf(observer.getCurrentResult().error).toEqualTypeOf<PostError | null>();
  const plain = new QueryObserver(client, { queryKey: [], queryFn: () => 1, retry: retryTransient });
  expectTypeOf(plain.getCurrentResult().error).toEqualTypeOf<Error | null>();
});

test('`apiMutation` goes into a MutationObserver with its data, error and variables', async () => {
  const observer = new MutationObserver(client, apiMutation(finish, { retry: retryTransient }));
  expectTypeOf(await observer.mutate(1)).toEqualTypeOf<Post>();
  expectTypeOf(observer.getCurrentResult().error).toEqualTypeOf<PostError | null>();
  // @ts-expect-error -- a number
  observer.mutate('1');
  const clear = apiMutation(() => blog.posts(1).delete.$mutation());
  expectTypeOf(await new MutationObserver(client, clear).mutate()).toBeUndefined();
  const add = apiMutation(store.posts.add.$mutation);
  expectTypeOf(await new MutationObserver(client, add).mutate('Title')).toEqualTypeOf<string>();
});

test("`apiMutation` types our options and TanStack's", () => {
  apiMutation(finish, {
    invalidates: (id) => [blog.posts.$get(id), store.posts.$get()],
    autoInvalidate: false,
    awaitRefetch: true,
    mutationKey: ['finish'],
    scope: { id: 'posts' },
    onMutate: async (id) => ({ id }),
    onSuccess(data, id, mutated, context) {
      expectTypeOf([data, id, mutated] as const).toEqualTypeOf<readonly [Post, number, { id: number }]>();
      return context.client.invalidateQueries({ queryKey: ['stats'] });
    },
    onError(error) {
      if (isHttpError(error, 409)) expectTypeOf(error.body).toEqualTypeOf<Problem>();
    },
    onSettled: (_data, _error, _id, _mutated, context: MutationFunctionContext) => context.client.resetQueries(),
  });
  // @ts-expect-error -- a typo
  apiMutation(finish, { awaitRefetches: true });
  // @ts-expect-error -- a list of keys, not one key
  apiMutation(finish, { invalidates: blog.posts.$get() });
  // @ts-expect-error -- a call, not its descriptor
  apiMutation((id: number) => blog.posts(id).delete());
  // @ts-expect-error -- a query
  apiMutation(pageOf);
});

test('`patch` is typed by its query', () => {
  apiMutation(finish, {
    optimistic(id, patch) {
      expectTypeOf(id).toEqualTypeOf<number>();
      expectTypeOf(patch).toEqualTypeOf<Patch>();
      patch(blog.posts(id).get.$query(), (post) => ({ ...post, done: true }), { exact: true });
      patch(store.posts.titles.$query(1), (titles) => titles.concat('New'));
      patch(blog.posts.get.$query(), (list, page) => {
        expectTypeOf([list, page] as const).toEqualTypeOf<readonly [Post[], number]>();
        return list;
      });
      // @ts-expect-error -- not the query's type
      patch(blog.posts(id).get.$query(), (post) => ({ ...post, done: 'yes' }));
      // @ts-expect-error -- nothing is returned
      patch(blog.posts.get.$query(), (list) => void list.pop());
      // @ts-expect-error -- a key has no type
      patch(blog.posts.get.$use(), (list) => list);
    },
  });
});

test('`apiInfiniteQuery` infers the page parameter and goes into an observer and the QueryClient', async () => {
  const options = apiInfiniteQuery((page) => blog.posts.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam(last, all, page) {
      expectTypeOf([last, all, page] as const).toEqualTypeOf<readonly [Post[], Post[][], number]>();
      return last.length ? page + 1 : undefined;
    },
    retry: retryTransient,
    staleTime: 1000,
  });
  const { data } = new InfiniteQueryObserver(client, options).getCurrentResult();
  expectTypeOf(data?.pages).toEqualTypeOf<Post[][] | undefined>();
  expectTypeOf(await client.fetchInfiniteQuery(options)).toEqualTypeOf<InfiniteData<Post[], number>>();
});

test('a cursor may start as null or undefined', () => {
  const fromNull = apiInfiniteQuery((cursor) => blog.posts.get.$query({ query: { cursor } }), {
    initialPageParam: null as string | null,
    getNextPageParam: (last) => last.at(-1)?.title,
  });
  expectTypeOf(fromNull.initialPageParam).toEqualTypeOf<string | null>();
  const fromUndefined = apiInfiniteQuery((after?: number) => pageOf(after ?? 0), {
    initialPageParam: undefined,
    getNextPageParam: (last) => last.at(-1)?.id,
  });
  expectTypeOf(fromUndefined.initialPageParam).toEqualTypeOf<number | undefined>();
});

test('`apiInfiniteQuery` refuses misuse', () => {
  // @ts-expect-error -- no way to the next page
  apiInfiniteQuery(pageOf, { initialPageParam: 1 });
  // @ts-expect-error -- the parameter is a number
  apiInfiniteQuery(pageOf, { initialPageParam: 1, getNextPageParam: () => 'next' });
});
