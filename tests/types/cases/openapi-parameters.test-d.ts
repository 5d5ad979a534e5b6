import { openapi } from 'keyweave';
import { expectTypeOf, test } from 'vitest';

type Answers<T> = { responses: { 200: { content: { 'application/json': T } } } };
type With<Parameters, T = string> = { parameters: Parameters } & Answers<T>;

const api = openapi<{
  '/tagged': { get: With<{ header: { 'X-Tags': string[]; 'X-Filter'?: { kind: string } } }> };
  '/points/{point}': { get: With<{ path: { point: { x: number } } }> };
  '/users/{id}': { get: With<{ path: { id: number } }, 'user'>; delete: With<{ path: { id: string } }, 'gone'> };
  '/users/{id}/role': { get: With<{ path: { id: 'me' | 'you' } }, 'role'> };
  '/users/{login}/posts': { get: With<{ path: { login: string } }, 'posts'> };
  '/v1/{+name}/{rest=**}/{last*}': { get: With<{ path: { name: string; rest: string; last: number } }> };
  '/messages?beta=true': { get: Answers<string> };
  '/upload': {
    post: Answers<string> & { requestBody: { content: { 'multipart/form-data': { file: string; meta: unknown } } } };
  };
}>('/api');

test('a declared list header takes a list, and an object header its text', () => {
  api.tagged.get({ headers: { 'X-Tags': ['a', 'b'], other: 'c' } });
  api.tagged.get({ headers: { 'x-tags': ['a'], 'x-filter': 'kind,cat' } });
  // @ts-expect-error -- a list of strings
  api.tagged.get({ headers: { 'X-Tags': [1] } });
  // @ts-expect-error -- without a table nothing can write an object
  api.tagged.get({ headers: { 'X-Tags': [], 'X-Filter': { kind: 'cat' } } });
});

test('an `unknown` field of a multipart body takes anything', () => {
  const headers = { 'content-type': 'multipart/form-data' } as const;
  api.upload.post({ data: { file: new Blob(), meta: null as unknown }, headers });
});

test('an object-typed path parameter takes its text', async () => {
  expectTypeOf(await api.points('x,1').get()).toBeString();
  expectTypeOf(await api.$path('/points/{point}', { point: 'x,1' }).get()).toBeString();
  // @ts-expect-error -- without a table nothing can write an object
  api.points({ x: 1 });
});

test("each operation takes the slug that it declares, and not a sibling's", async () => {
  expectTypeOf(await api.users(1).get()).toEqualTypeOf<'user'>();
  expectTypeOf(await api.users[1]!.get()).toEqualTypeOf<'user'>();
  expectTypeOf(await api.users('ada').delete()).toEqualTypeOf<'gone'>();
  expectTypeOf(await api.users('ada').posts.get()).toEqualTypeOf<'posts'>();
  expectTypeOf(await api.users('me').role.get()).toEqualTypeOf<'role'>();
  expectTypeOf(api.users('ada').get).toBeNever();
  expectTypeOf(api.users(1).delete).toBeNever();
  expectTypeOf(api.users(1).posts.get).toBeNever();
  expectTypeOf(api.users('ada').role.get).toBeNever();
});

test('a parameter that spans segments has its declared type, and without a table its name as spelt', async () => {
  const path = '/v1/{+name}/{rest=**}/{last*}';
  expectTypeOf(await api.$path(path, { '+name': 'a', 'rest=**': 'b', 'last*': 1 }).get()).toBeString();
  expectTypeOf(await api.v1('a/b')('c/d')(1).get()).toBeString();
  // @ts-expect-error -- a number
  api.v1('a/b')('c/d')('e');
});

test('a path with a query of its own is left to `$path`', async () => {
  expectTypeOf(await api.$path('/messages?beta=true').get()).toBeString();
  // @ts-expect-error -- it would be sent as one encoded segment
  api('messages?beta=true');
});
