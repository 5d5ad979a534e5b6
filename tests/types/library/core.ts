// What a package that builds on keyweave might export. It is compiled to declarations, and has no annotations.
import {
  $GET,
  $response,
  $slug,
  apiInfiniteQuery,
  apiMutation,
  computed,
  createBuilder,
  isHttpError,
  openapi,
  papi,
  progress,
  retry,
  shape,
  signal,
  stream,
  streamQuery,
  type APIDefBuilder,
  type EndpointBuilder,
} from 'keyweave';
import { z } from 'zod';
import type { paths } from '../cases/shop-paths.js';

export interface Post {
  id: number;
  title: string;
}

export const postShape = shape<Post>();
export const paged = (e: EndpointBuilder) => e.queryOpt({ page: 0 });
export const posts = (p: APIDefBuilder) =>
  p
    .get(shape<Post[]>(), paged)
    .post(postShape, (e) => e.bodyReq(z.object({ title: z.string() })).error({ error: '' }))
    .put([0], (e) => e.queryOpt({ id: 0 }, postShape).bodyOpt([0], ['']))
    .slug((p) => p.get(postShape).delete());
export const definition = papi('/api').path('posts', posts);
export const { slug, get: declareGet } = definition;
export const objectForm = { tags: { [$slug]: { [$GET]: { [$response]: [''] } } } };
export const tags = papi('/api', objectForm).build();

export const api = definition.build({ middleware: [retry(2)] });
export const node = api.posts(1);
export const method = api.posts.get;
export const alternatives = api.posts.put;
export const { $query, $mutation, $use } = api.posts.post;
export const { $get, $url } = api.posts;
export const list = () => api.posts.get();
export const full = () => api.posts.get({ parse: 'full' });
export const query = api.posts(1).get.$query();
export const mutation = api.posts.post.$mutation({ data: { title: '' } });
export const forward = (...args: Parameters<typeof method>) => method(...args);

export const shop = openapi<paths>('/api');
export const pet = shop.pets(7);
export const upload = shop.pets(7).photo.post;
export const file = shop.$path('/files/{name}.{version}.json', { name: 'a', version: 1 });
export const petQuery = (id: number) => shop.pets(id).get.$query();
export const missing = (error: unknown) => (isHttpError(error, 404) ? error : undefined);

export const store = createBuilder({ users: { detail: (id: number) => ({ id }) }, theme: 'dark' }, { prefix: ['app'] });
export const { users, theme } = store;
export const { detail } = store.users;
export const detailQuery = store.users.detail.$query;
export const storeOf = <T extends object>(register: T) => createBuilder(register);

export const remove = apiMutation((id: number) => api.posts(id).delete.$mutation());
export const { onSuccess } = remove;
export const pages = apiInfiniteQuery((page) => api.posts.get.$query({ query: { page } }), {
  initialPageParam: 1,
  getNextPageParam: (_last, all) => all.length + 1,
});
export const { enabled, select } = pages;

export const search = signal('');
export const length = computed(() => search.value.length);
export const middleware = retry(2);

const feed = openapi<{ '/feed': { get: { responses: { 200: { content: { 'text/event-stream': Post } } } } } }>(
  '/',
).feed;
export const pushedPosts = () => stream(feed.get);
export const postFeed = () => streamQuery(feed.get);
export const postCount = () => streamQuery(feed.get, { initial: 0, reduce: (count) => count + 1 });
export const measured = progress({});
