import { QueryClient, queryOptions, useInfiniteQuery, useMutation, useQueries, useQuery } from '@tanstack/vue-query';
import { apiInfiniteQuery, apiMutation, createBuilder, retryTransient } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { computed } from 'vue';
import { blog, type Post, type PostError } from './blog.js';

const client = new QueryClient();
const store = createBuilder({ titles: async (filter: { page: number }) => [`${filter.page}`] }, { prefix: ['app'] });
const post = () => blog.posts(1).get.$query();

test('`useQuery` infers data and error from `$query()`', () => {
  expectTypeOf(useQuery(blog.posts(1).get.$query()).data.value).toEqualTypeOf<Post | undefined>();
  expectTypeOf(useQuery(blog.posts(1).get.$query()).error.value).toEqualTypeOf<PostError | null>();
  expectTypeOf(useQuery(post).error.value).toEqualTypeOf<PostError | null>();
  expectTypeOf(useQuery(computed(post)).data.value).toEqualTypeOf<Post | undefined>();
  expectTypeOf(useQuery(store.titles.$query({ page: 1 })).data.value).toEqualTypeOf<string[] | undefined>();
  const title = useQuery({ ...post(), select: (post) => post.title, retry: retryTransient });
  expectTypeOf(title.data.value).toEqualTypeOf<string | undefined>();
  expectTypeOf(title.error.value).toEqualTypeOf<PostError | null>();
});

test('`useQueries` infers each query', () => {
  const [first, second] = useQueries({ queries: [post(), store.titles.$query({ page: 1 })] }).value;
  expectTypeOf(first.data).toEqualTypeOf<Post | undefined>();
  expectTypeOf(first.error).toEqualTypeOf<PostError | null>();
  expectTypeOf(second.data).toEqualTypeOf<string[] | undefined>();
  const many = useQueries({ queries: computed(() => [1, 2].map((id) => blog.posts(id).get.$query())) });
  expectTypeOf(many.value.map((query) => query.data)).toEqualTypeOf<(Post | undefined)[]>();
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

test('`useMutation` takes `apiMutation` and `$mutation()`', async () => {
  const add = useMutation(
    apiMutation((title: string) => blog.posts.post.$mutation({ data: { title } }), {
      onMutate: (title) => title.length,
      onSuccess: (_post, _title, length) => expectTypeOf(length).toEqualTypeOf<number>(),
    }),
  );
  expectTypeOf(await add.mutateAsync('Title')).toEqualTypeOf<Post>();
  expectTypeOf(add.error.value).toEqualTypeOf<PostError | null>();
  expectTypeOf(add.variables.value).toEqualTypeOf<string | undefined>();
  const bound = useMutation(blog.posts(1).patch.$mutation({ data: {} }));
  expectTypeOf(await bound.mutateAsync()).toEqualTypeOf<Post>();
  expectTypeOf(bound.error.value).toEqualTypeOf<PostError | null>();
});

test('`useInfiniteQuery` takes `apiInfiniteQuery`', () => {
  const list = useInfiniteQuery(
    apiInfiniteQuery((page) => blog.posts(page).get.$query(), {
      initialPageParam: 1,
      getNextPageParam: (last) => last.id + 1,
    }),
  );
  expectTypeOf(list.data.value?.pages).toEqualTypeOf<Post[] | undefined>();
  expectTypeOf(list.error.value).toEqualTypeOf<PostError | null>();
  const flat = useInfiniteQuery(() =>
    apiInfiniteQuery((page) => blog.posts.get.$query({ query: { page } }), {
      initialPageParam: 1,
      getNextPageParam: (_last, all) => all.length + 1,
      select: (data) => data.pages.flat(),
    }),
  );
  expectTypeOf(flat.data.value).toEqualTypeOf<Post[] | undefined>();
});

test('`initialData` in `apiInfiniteQuery` makes the data defined', () => {
  const options = apiInfiniteQuery((page) => blog.posts(page).get.$query(), {
    initialPageParam: 1,
    getNextPageParam: (last) => last.id + 1,
    initialData: { pages: [], pageParams: [] },
  });
  expectTypeOf(useInfiniteQuery(options).data.value.pages).toEqualTypeOf<Post[]>();
});
