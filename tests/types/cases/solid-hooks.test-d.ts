import {
  keepPreviousData,
  QueryClient,
  type DefinedUseQueryResult,
  type InfiniteData,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/solid-query';
import { createBuilder, isHttpError, retryTransient, signal, type CallError } from 'keyweave';
import { useApiInfiniteQuery, useApiMutation, useApiQuery, type UseApiQueryOptions } from 'keyweave/solid-query';
import { expectTypeOf, test } from 'vitest';
import { blog, type Post, type PostError } from './blog.js';
import { shop, type Invalid, type Missing } from './shop.js';

const client = new QueryClient();
const id = signal<number>();
const post = () => blog.posts(1).get.$query();
const posts = () => blog.posts.get.$query();
const add = (title: string) => blog.posts.post.$mutation({ data: { title } });

test('`useApiQuery` returns what the stock hook returns', () => {
  expectTypeOf(useApiQuery(post)).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  expectTypeOf(useApiQuery(post, undefined, () => client)).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  const store = createBuilder({ titles: async (page: number) => [`${page}`] });
  expectTypeOf(useApiQuery(() => store.titles.$query(1))).toEqualTypeOf<UseQueryResult<string[], Error>>();
  // @ts-expect-error -- not a getter
  useApiQuery(post());
  // @ts-expect-error -- a call, not its descriptor
  useApiQuery(() => blog.posts.get());
});

test('stock options are typed by the query, as an object or a getter', () => {
  const query = useApiQuery(post, {
    staleTime: 1000,
    placeholderData: keepPreviousData,
    retry: retryTransient,
    refetchInterval: (query) => (query.state.data?.done ? false : 1000),
    throwOnError: (error) => isHttpError(error, 500) && error.body.reason === 'down',
  });
  expectTypeOf(query).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  expectTypeOf(useApiQuery(post, () => ({ enabled: !!id.value }))).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  // @ts-expect-error -- a typo
  useApiQuery(post, { staleTme: 1000 });
  // @ts-expect-error -- the descriptor brings the key
  useApiQuery(post, { queryKey: ['post'] });
  // @ts-expect-error -- not the query's type
  useApiQuery(post, { placeholderData: 'text' });
});

test("a hook of the user's own can pass options on", () => {
  const usePost = (options?: UseApiQueryOptions<Post>) => useApiQuery(post, options);
  expectTypeOf(usePost({ staleTime: 1000 })).toEqualTypeOf<UseQueryResult<Post, PostError>>();
});

test('`select` gives the data its type', () => {
  expectTypeOf(useApiQuery(post, { select: (post) => post.title })).toEqualTypeOf<UseQueryResult<string, PostError>>();
  expectTypeOf(useApiQuery(post, () => ({ select: (post) => post.id }))).toEqualTypeOf<
    UseQueryResult<number, PostError>
  >();
});

test('`initialData` makes the data defined, unless it may be undefined itself', () => {
  expectTypeOf(useApiQuery(posts, { initialData: [] })).toEqualTypeOf<DefinedUseQueryResult<Post[], CallError>>();
  expectTypeOf(useApiQuery(posts, () => ({ initialData: () => [] })).data).toEqualTypeOf<Post[]>();
  expectTypeOf(useApiQuery(posts, { initialData: [], select: (list) => list.length }).data).toEqualTypeOf<number>();
  const cached = client.getQueryData<Post>(['post']);
  expectTypeOf(useApiQuery(post, { initialData: () => cached })).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  expectTypeOf(useApiQuery(post, cached ? { initialData: cached } : {})).toEqualTypeOf<
    UseQueryResult<Post, PostError>
  >();
  // @ts-expect-error -- not the query's type
  useApiQuery(posts, { initialData: [1] });
});

test('a getter may be falsy, and `initialData` then promises nothing', () => {
  expectTypeOf(useApiQuery(() => id.value && blog.posts(id.value).get.$query())).toEqualTypeOf<
    UseQueryResult<Post, PostError>
  >();
  const name = signal<string | null>(null);
  expectTypeOf(useApiQuery(() => name.value && post())).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  expectTypeOf(useApiQuery(() => id.value !== undefined && posts(), { initialData: [] })).toEqualTypeOf<
    UseQueryResult<Post[], CallError>
  >();
});

test('`isHttpError` narrows the error by status', () => {
  const pet = useApiQuery(() => shop.pets(1).get.$query());
  if (isHttpError(pet.error, 404)) expectTypeOf(pet.error.body).toEqualTypeOf<Missing>();
  const adopt = useApiMutation((name: string) => shop.pets.post.$mutation({ data: { name } }));
  if (isHttpError(adopt.error, 422)) expectTypeOf(adopt.error.body).toEqualTypeOf<Invalid>();
});

test('`useApiInfiniteQuery` infers pages and their parameter, from an object or a getter', () => {
  type Result = UseInfiniteQueryResult<InfiniteData<Post[], number>, CallError>;
  const list = useApiInfiniteQuery((page) => id.value && blog.posts.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam: (last, _all, page) => (last.length ? page + 1 : undefined),
  });
  expectTypeOf(list).toEqualTypeOf<Result>();
  const tracked = useApiInfiniteQuery(
    (page: number) => blog.posts.get.$query({ query: { page } }),
    () => ({ initialPageParam: 1, getNextPageParam: (_last, all) => all.length + 1, maxPages: id.value ?? 3 }),
    () => client,
  );
  expectTypeOf(tracked).toEqualTypeOf<Result>();
  useApiInfiniteQuery((page: number) => blog.posts(page).get.$query(), {
    initialPageParam: 1,
    // @ts-expect-error -- the parameter is a number
    getNextPageParam: () => 'next',
  });
});

test('an infinite query takes a cursor, `select` and `initialData`', () => {
  const list = useApiInfiniteQuery((cursor) => blog.posts.get.$query({ query: { cursor }, parse: 'full' }), {
    initialPageParam: null as string | null,
    getNextPageParam: (last) => last.headers['x-next'],
    initialData: { pages: [], pageParams: [] },
    select: (data) => data.pages.flatMap((page) => page.data),
  });
  expectTypeOf(list.data).toEqualTypeOf<Post[]>();
});

test('`useApiMutation` infers variables, data, error and what `onMutate` returns', () => {
  expectTypeOf(useApiMutation(add, undefined, () => client)).toEqualTypeOf<
    UseMutationResult<Post, PostError, string, unknown>
  >();
  const mutation = useApiMutation(add, {
    invalidates: (title) => [blog.posts.$get(title)],
    optimistic: (title, patch) => patch(posts(), (list) => [...list, { id: 0, title, done: false }]),
    retry: retryTransient,
    onMutate: (title) => title.length,
    onSuccess: (post, _title, length) => expectTypeOf([post.id, length]).toEqualTypeOf<number[]>(),
    onError: (error) => expectTypeOf(error).toEqualTypeOf<PostError>(),
  });
  expectTypeOf(mutation).toEqualTypeOf<UseMutationResult<Post, PostError, string, number>>();
  useApiMutation(add, () => ({ onSuccess: (post) => expectTypeOf(post).toEqualTypeOf<Post>() }));
  useApiMutation(() => blog.posts(1).delete.$mutation()).mutate();
  // @ts-expect-error -- a string
  mutation.mutate(1);
  // @ts-expect-error -- the descriptor brings the function
  useApiMutation(add, { mutationFn: async () => 1 });
});
