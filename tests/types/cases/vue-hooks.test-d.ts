import {
  keepPreviousData,
  QueryClient,
  type InfiniteData,
  type UseInfiniteQueryReturnType,
  type UseMutationReturnType,
  type UseQueryDefinedReturnType,
  type UseQueryReturnType,
} from '@tanstack/vue-query';
import { createBuilder, isHttpError, retryTransient, signal, type CallError } from 'keyweave';
import { useApiInfiniteQuery, useApiMutation, useApiQuery, type UseApiQueryOptions } from 'keyweave/vue-query';
import { expectTypeOf, test } from 'vitest';
import { computed, ref } from 'vue';
import { blog, type Post, type PostError } from './blog.js';
import { shop, type Invalid, type Missing } from './shop.js';

const client = new QueryClient();
const id = signal<number>();
const post = () => blog.posts(1).get.$query();
const posts = () => blog.posts.get.$query();
const add = (title: string) => blog.posts.post.$mutation({ data: { title } });

test('`useApiQuery` returns what the stock hook returns', () => {
  expectTypeOf(useApiQuery(post)).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
  expectTypeOf(useApiQuery(post, undefined, client)).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
  const store = createBuilder({ titles: async (page: number) => [`${page}`] });
  expectTypeOf(useApiQuery(() => store.titles.$query(1))).toEqualTypeOf<UseQueryReturnType<string[], Error>>();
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
  expectTypeOf(query).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
  expectTypeOf(useApiQuery(post, () => ({ enabled: !!id.value }))).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
  // @ts-expect-error -- a typo
  useApiQuery(post, { staleTme: 1000 });
  // @ts-expect-error -- the descriptor brings the key
  useApiQuery(post, { queryKey: ['post'] });
  // @ts-expect-error -- not the query's type
  useApiQuery(post, { placeholderData: 'text' });
});

test("a hook of the user's own can pass options on", () => {
  const usePost = (options?: UseApiQueryOptions<Post>) => useApiQuery(post, options);
  expectTypeOf(usePost({ staleTime: 1000 })).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
});

test('`select` gives the data its type', () => {
  expectTypeOf(useApiQuery(post, { select: (post) => post.title })).toEqualTypeOf<
    UseQueryReturnType<string, PostError>
  >();
  expectTypeOf(useApiQuery(post, () => ({ select: (post) => post.id }))).toEqualTypeOf<
    UseQueryReturnType<number, PostError>
  >();
});

test('`initialData` makes the data defined, unless it may be undefined itself', () => {
  expectTypeOf(useApiQuery(posts, { initialData: [] })).toEqualTypeOf<UseQueryDefinedReturnType<Post[], CallError>>();
  expectTypeOf(useApiQuery(posts, () => ({ initialData: () => [] })).data.value).toEqualTypeOf<Post[]>();
  expectTypeOf(
    useApiQuery(posts, { initialData: [], select: (list) => list.length }).data.value,
  ).toEqualTypeOf<number>();
  const cached = client.getQueryData<Post>(['post']);
  expectTypeOf(useApiQuery(post, { initialData: () => cached })).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
  expectTypeOf(useApiQuery(post, cached ? { initialData: cached } : {})).toEqualTypeOf<
    UseQueryReturnType<Post, PostError>
  >();
  // @ts-expect-error -- not the query's type
  useApiQuery(posts, { initialData: [1] });
});

test('a getter may be falsy, and `initialData` then promises nothing', () => {
  expectTypeOf(useApiQuery(() => id.value && blog.posts(id.value).get.$query())).toEqualTypeOf<
    UseQueryReturnType<Post, PostError>
  >();
  const name = signal<string | null>(null);
  expectTypeOf(useApiQuery(() => name.value && post())).toEqualTypeOf<UseQueryReturnType<Post, PostError>>();
  expectTypeOf(useApiQuery(() => id.value !== undefined && posts(), { initialData: [] })).toEqualTypeOf<
    UseQueryReturnType<Post[], CallError>
  >();
});

test('`isHttpError` narrows the error by status', () => {
  const pet = useApiQuery(() => shop.pets(1).get.$query());
  if (isHttpError(pet.error.value, 404)) expectTypeOf(pet.error.value.body).toEqualTypeOf<Missing>();
  const adopt = useApiMutation((name: string) => shop.pets.post.$mutation({ data: { name } }));
  if (isHttpError(adopt.error.value, 422)) expectTypeOf(adopt.error.value.body).toEqualTypeOf<Invalid>();
});

test('`useApiInfiniteQuery` infers pages and their parameter, from an object or a getter', () => {
  type Result = UseInfiniteQueryReturnType<InfiniteData<Post[], number>, CallError>;
  const list = useApiInfiniteQuery((page) => id.value && blog.posts.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam: (last, _all, page) => (last.length ? page + 1 : undefined),
  });
  expectTypeOf(list).toEqualTypeOf<Result>();
  const tracked = useApiInfiniteQuery(
    (page: number) => blog.posts.get.$query({ query: { page } }),
    () => ({ initialPageParam: 1, getNextPageParam: (_last, all) => all.length + 1, maxPages: id.value ?? 3 }),
    client,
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
  expectTypeOf(list.data.value).toEqualTypeOf<Post[]>();
});

test('`useApiMutation` infers variables, data, error and what `onMutate` returns', () => {
  expectTypeOf(useApiMutation(add, undefined, client)).toEqualTypeOf<
    UseMutationReturnType<Post, PostError, string, unknown>
  >();
  const mutation = useApiMutation(add, {
    invalidates: (title) => [blog.posts.$get(title)],
    optimistic: (title, patch) => patch(posts(), (list) => [...list, { id: 0, title, done: false }]),
    retry: retryTransient,
    onMutate: (title) => title.length,
    onSuccess: (post, _title, length) => expectTypeOf([post.id, length]).toEqualTypeOf<number[]>(),
    onError: (error) => expectTypeOf(error).toEqualTypeOf<PostError>(),
  });
  expectTypeOf(mutation).toEqualTypeOf<UseMutationReturnType<Post, PostError, string, number>>();
  useApiMutation(add, () => ({ onSuccess: (post) => expectTypeOf(post).toEqualTypeOf<Post>() }));
  useApiMutation(() => blog.posts(1).delete.$mutation()).mutate();
  // @ts-expect-error -- a string
  mutation.mutate(1);
  // @ts-expect-error -- the descriptor brings the function
  useApiMutation(add, { mutationFn: async () => 1 });
});

test('an option may be a ref, `enabled` a getter, and the options a ref as a whole', () => {
  type Result = UseQueryReturnType<Post, PostError>;
  const open = ref(true);
  expectTypeOf(
    useApiQuery(post, { enabled: open, staleTime: computed(() => 1), shallow: true }),
  ).toEqualTypeOf<Result>();
  expectTypeOf(useApiQuery(post, { enabled: () => open.value })).toEqualTypeOf<Result>();
  expectTypeOf(useApiQuery(post, { enabled: (query) => !query.state.data?.done })).toEqualTypeOf<Result>();
  expectTypeOf(
    useApiQuery(
      post,
      computed(() => ({ enabled: open.value })),
    ),
  ).toEqualTypeOf<Result>();
  useApiMutation(add, { awaitRefetch: open, mutationKey: ['add', open] });
  const list = useApiInfiniteQuery((page) => blog.posts(page).get.$query(), {
    initialPageParam: ref(1),
    getNextPageParam: (_last, _all, page) => page + 1,
  });
  expectTypeOf(list.data.value).toEqualTypeOf<InfiniteData<Post, number> | undefined>();
  // @ts-expect-error -- a ref of the wrong type
  useApiQuery(post, { staleTime: open });
});
