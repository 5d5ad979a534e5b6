import {
  QueryClient,
  queryOptions,
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/solid-query';
import { apiInfiniteQuery, apiMutation, createBuilder, retryTransient, type CallError } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { blog, type Post, type PostError } from './blog.js';

// These cases run against solid-query 5 and 6, whose `data` differs in `undefined`, so they name the stock results.

const client = new QueryClient();
const store = createBuilder({ titles: async (filter: { page: number }) => [`${filter.page}`] }, { prefix: ['app'] });
const post = () => blog.posts(1).get.$query();

test('`useQuery` infers data and error from `$query()`', () => {
  expectTypeOf(useQuery(() => blog.posts(1).get.$query())).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  expectTypeOf(useQuery(() => store.titles.$query({ page: 1 }))).toEqualTypeOf<UseQueryResult<string[], Error>>();
  const title = useQuery(() => ({ ...post(), select: (post) => post.title, retry: retryTransient }));
  expectTypeOf(title).toEqualTypeOf<UseQueryResult<string, PostError>>();
});

test('`useQueries` infers each query', () => {
  const [first, second] = useQueries(() => ({ queries: [post(), store.titles.$query({ page: 1 })] }));
  expectTypeOf(first).toEqualTypeOf<UseQueryResult<Post, PostError>>();
  expectTypeOf(second).toEqualTypeOf<UseQueryResult<string[], Error>>();
  const many = useQueries(() => ({ queries: [1, 2].map((id) => blog.posts(id).get.$query()) }));
  expectTypeOf(many[0]!).toEqualTypeOf<UseQueryResult<Post, PostError>>();
});

test("the QueryClient's methods infer the data, those that take a key through `queryOptions`", async () => {
  expectTypeOf(await client.fetchQuery(post())).toEqualTypeOf<Post>();
  expectTypeOf(await client.ensureQueryData(post())).toEqualTypeOf<Post>();
  await client.prefetchQuery(post());
  await client.invalidateQueries(post());
  const { queryKey } = queryOptions(blog.posts(1).get.$query());
  expectTypeOf(client.getQueryData(queryKey)).toEqualTypeOf<Post | undefined>();
  const titles = queryOptions(store.titles.$query({ page: 1 }));
  expectTypeOf(client.getQueryData(titles.queryKey)).toEqualTypeOf<string[] | undefined>();
  // @ts-expect-error -- not the query's type
  client.setQueryData(queryKey, 'text');
});

test('`useMutation` takes `apiMutation` and `$mutation()`', () => {
  const add = useMutation(() =>
    apiMutation((title: string) => blog.posts.post.$mutation({ data: { title } }), {
      onMutate: (title) => title.length,
      onSuccess: (_post, _title, length) => expectTypeOf(length).toEqualTypeOf<number>(),
    }),
  );
  expectTypeOf(add).toEqualTypeOf<UseMutationResult<Post, PostError, string, number>>();
  const bound = useMutation(() => blog.posts(1).delete.$mutation());
  expectTypeOf(bound).toEqualTypeOf<UseMutationResult<undefined, CallError, void>>();
});

test('`useInfiniteQuery` takes `apiInfiniteQuery`', () => {
  const list = useInfiniteQuery(() =>
    apiInfiniteQuery((page) => blog.posts(page).get.$query(), {
      initialPageParam: 1,
      getNextPageParam: (last) => last.id + 1,
    }),
  );
  expectTypeOf(list.data!.pages).toEqualTypeOf<Post[]>();
  expectTypeOf(list.error).toEqualTypeOf<PostError | null>();
  const flat = useInfiniteQuery(() =>
    apiInfiniteQuery((page) => blog.posts.get.$query({ query: { page } }), {
      initialPageParam: 1,
      getNextPageParam: (_last, all) => all.length + 1,
      select: (data) => data.pages.flat(),
    }),
  );
  expectTypeOf(flat.data!).toEqualTypeOf<Post[]>();
});

test('`initialData` in `apiInfiniteQuery` makes the data defined', () => {
  const options = apiInfiniteQuery((page) => blog.posts(page).get.$query(), {
    initialPageParam: 1,
    getNextPageParam: (last) => last.id + 1,
    initialData: { pages: [], pageParams: [] },
  });
  expectTypeOf(useInfiniteQuery(() => options).data.pages).toEqualTypeOf<Post[]>();
});
