import { papi, shape, type FullResponse } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { blog, type Post } from './blog.js';

const root = papi('/api');

test('a call requires what the endpoint requires', () => {
  const api = root.post([0], (e) => e.queryReq({ q: '' }).bodyReq({ id: 0 })).build();
  expectTypeOf(api.post({ query: { q: 'a' }, data: { id: 1 } })).toEqualTypeOf<Promise<number[]>>();
  // @ts-expect-error -- no argument
  api.post();
  // @ts-expect-error -- no query
  api.post({ data: { id: 1 } });
  // @ts-expect-error -- no data
  api.post({ query: { q: 'a' } });
  // @ts-expect-error -- undefined is not passed
  api.post({ query: { q: 'a' }, data: undefined });
});

test('a call refuses what the endpoint does not declare', () => {
  // @ts-expect-error -- no query
  blog.posts(1).get({ query: { q: 'a' } });
  // @ts-expect-error -- no data
  blog.posts(1).delete({ data: {} });
  const options = { query: { q: 'a' }, keepalive: true };
  // @ts-expect-error -- not through a variable either
  blog.posts(1).get(options);
  // @ts-expect-error -- no such verb
  blog.posts.put();
  // @ts-expect-error -- no such path
  blog.users;
  // @ts-expect-error -- a slug goes before the verb
  blog.posts(1).delete(5);
  // @ts-expect-error -- a slug goes before the verb
  blog.posts.get('5');
});

test('a typo is refused at any depth', () => {
  const nested = shape<{ author?: { name?: string; email?: string } }>();
  const api = root
    .post(0, (e) => e.queryOpt(nested).bodyOpt(nested))
    .put(0, (e) => e.queryOpt(nested, 1).bodyOpt(nested, 2))
    .build();
  // @ts-expect-error -- an option
  api.post({ keepalive: true, querry: {} });
  // @ts-expect-error -- in the query
  api.post({ query: { author: { name: 'a', emial: 'b' } } });
  // @ts-expect-error -- in the data
  api.post({ data: { author: { name: 'a', emial: 'b' } }, parse: 'text' });
  // @ts-expect-error -- in a descriptor
  api.post.$query({ data: { author: { name: 'a', emial: 'b' } } });
  // @ts-expect-error -- in a query that has an alternative response
  api.put({ query: { author: { name: 'a', emial: 'b' } } });
  // @ts-expect-error -- in data that has an alternative response
  api.put({ data: { author: { name: 'a', emial: 'b' } } });
});

test('a call takes RequestInit fields, headers in any form and URLSearchParams', () => {
  const result = blog.posts.get({ signal: AbortSignal.abort(), credentials: 'omit', headers: { accept: undefined } });
  expectTypeOf(result).resolves.toEqualTypeOf<Post[]>();
  blog.posts.get({ headers: new Headers(), query: new URLSearchParams() });
  blog.posts.get({ headers: [['accept', 'text/plain']] });
  // @ts-expect-error -- the body is `data`
  blog.posts.get({ body: '' });
  // @ts-expect-error -- the verb gives the method
  blog.posts.get({ method: 'POST' });
});

test('an optional input may be undefined, also under exactOptionalPropertyTypes', (context) => {
  const signal = context.signal as AbortSignal | undefined;
  expectTypeOf(
    blog.posts.get({ query: undefined, parse: undefined, headers: undefined, signal }),
  ).resolves.toEqualTypeOf<Post[]>();
});

test('`parse` chooses the result', async () => {
  const { get } = blog.posts;
  expectTypeOf(await get({ parse: 'json' })).toEqualTypeOf<Post[]>();
  expectTypeOf(await get({ parse: 'text' })).toEqualTypeOf<string>();
  expectTypeOf(await get({ parse: 'blob' })).toEqualTypeOf<Blob>();
  expectTypeOf(await get({ parse: 'arrayBuffer' })).toEqualTypeOf<ArrayBuffer>();
  expectTypeOf(await get({ parse: 'formData' })).toEqualTypeOf<FormData>();
  expectTypeOf(await get({ parse: 'raw' })).toEqualTypeOf<Response>();
  expectTypeOf(await get({ parse: 'full' })).toEqualTypeOf<FullResponse<Post[]>>();
  expectTypeOf<FullResponse<1>>().toEqualTypeOf<{ data: 1; status: number; headers: Record<string, string> }>();
  expectTypeOf(await get({ parse: 'text' as 'text' | 'blob' })).toEqualTypeOf<string | Blob>();
  expectTypeOf(await get({ parse: 'text' as 'text' | undefined })).toEqualTypeOf<string | Post[]>();
  // @ts-expect-error -- no such mode
  get({ parse: 'xml' });
});

test('the type that a caller expects does not choose `parse`', async () => {
  // @ts-expect-error -- without `parse` the result is JSON
  const text: string = await blog.posts.get();
  // @ts-expect-error -- without `parse` the result is JSON
  const blob: Promise<Blob> = blog.posts.get({ query: {} });
  expectTypeOf([text, blob]).toBeArray();
});

test("the response is the body's alternative, else the query's, else its own", async () => {
  const { post } = root.post('own', (e) => e.queryOpt({ q: '' }, 'query').bodyOpt(shape<0 | null>(), 'body')).build();
  const query = { q: '' };
  expectTypeOf(await post()).toEqualTypeOf<'own'>();
  expectTypeOf(await post({ keepalive: true })).toEqualTypeOf<'own'>();
  expectTypeOf(await post({ query })).toEqualTypeOf<'query'>();
  expectTypeOf(await post({ data: 0 })).toEqualTypeOf<'body'>();
  expectTypeOf(await post({ data: null })).toEqualTypeOf<'body'>();
  expectTypeOf(await post({ query, data: 0 })).toEqualTypeOf<'body'>();
  expectTypeOf(await post({ query, data: 0, parse: 'blob' })).toEqualTypeOf<Blob>();
  expectTypeOf((await post({ query, parse: 'full' })).data).toEqualTypeOf<'query'>();
  expectTypeOf(await post.$query({ query }).queryFn()).toEqualTypeOf<'query'>();
  expectTypeOf(await post.$mutation({ data: 0 }).mutationFn()).toEqualTypeOf<'body'>();
});

test('undefined counts as not passed, and what may be undefined gives each possible response', async () => {
  const { post } = root.post('own', (e) => e.queryOpt({ q: '' }, 'query').bodyOpt([0], 'body')).build();
  const query = { q: '' } as { q: string } | undefined;
  const data = [1] as number[] | undefined;
  expectTypeOf(await post({ query: undefined, data: undefined })).toEqualTypeOf<'own'>();
  expectTypeOf(await post({ query: { q: '' }, data: undefined })).toEqualTypeOf<'query'>();
  expectTypeOf(await post({ query })).toEqualTypeOf<'own' | 'query'>();
  expectTypeOf(await post({ data })).toEqualTypeOf<'own' | 'body'>();
  expectTypeOf(await post({ query: { q: '' }, data })).toEqualTypeOf<'query' | 'body'>();
  expectTypeOf(await post({ query, data: [1] })).toEqualTypeOf<'body'>();
  expectTypeOf(await post({ query, data })).toEqualTypeOf<'own' | 'query' | 'body'>();
});

test('a required input always brings its alternative, and an input without one changes nothing', async () => {
  const api = root
    .get('own', (e) => e.queryReq({ q: '' }, 'query'))
    .put('own', (e) => e.queryOpt({ q: '' }, 'query').bodyReq([0], 'body'))
    .post('own', (e) => e.queryOpt({ q: '' }, 'query').bodyOpt([0]))
    .build();
  expectTypeOf(await api.get({ query: { q: '' } })).toEqualTypeOf<'query'>();
  expectTypeOf(await api.put({ query: { q: '' }, data: [1] })).toEqualTypeOf<'body'>();
  expectTypeOf(await api.post({ query: { q: '' }, data: [1] })).toEqualTypeOf<'query'>();
  expectTypeOf(await api.post({ data: [1] })).toEqualTypeOf<'own'>();
});

test('an error declared by an example or a schema joins the result, and a key narrows it', async () => {
  const api = root
    .get({ id: 0 }, (e) => e.error({ error: '' }))
    .put({ id: 0 }, (e) => e.error(z.object({ code: z.string().transform(Number) })))
    .build();
  const result = await api.get();
  if ('error' in result) expectTypeOf(result).toEqualTypeOf<{ error: string }>();
  else expectTypeOf(result).toEqualTypeOf<{ id: number }>();
  expectTypeOf(await api.put()).toEqualTypeOf<{ id: number } | { code: number }>();
  expectTypeOf((await api.get({ parse: 'full' })).data).toEqualTypeOf<{ id: number } | { error: string }>();
  expectTypeOf(await api.get({ parse: 'text' })).toEqualTypeOf<string>();
  expectTypeOf(await api.get.$query().queryFn()).toEqualTypeOf<{ id: number }>();
  expectTypeOf(await api.put.$mutation().mutationFn()).toEqualTypeOf<{ id: number }>();
});

test('an error that no body can be recognised by stays out of the result', async () => {
  const api = root
    .get([0], (e) => e.error(shape<{ error: string }>()))
    .put([0], (e) => e.error({}))
    .post([0], (e) => e.error(''))
    .build();
  expectTypeOf([await api.get(), await api.put(), await api.post()]).toEqualTypeOf<number[][]>();
});

test('a method can be called, applied, bound and passed to ReturnType', () => {
  const { get, post } = blog.posts;
  expectTypeOf<ReturnType<typeof get>>().toEqualTypeOf<Promise<Post[]>>();
  expectTypeOf(get.call(undefined, { query: { q: 'a' } })).toEqualTypeOf<Promise<Post[]>>();
  expectTypeOf(post.apply(undefined, [{ data: { title: 'a' } }])).toEqualTypeOf<Promise<Post>>();
  expectTypeOf(get.bind(undefined)()).toEqualTypeOf<Promise<Post[]>>();
  expectTypeOf(post.bind(undefined, { data: { title: 'a' } })()).toEqualTypeOf<Promise<Post>>();
  expectTypeOf<Parameters<typeof post>[0]['data']>().toEqualTypeOf<{ title: string }>();
  // @ts-expect-error -- data is required
  post.call(undefined, {});
});
