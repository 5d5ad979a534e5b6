import { openapi, type OpenApiClient } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import type { paths } from './shop-paths.js';
import { shop, type Pet, type Receipt } from './shop.js';

test('paths and verbs are those of the document', async () => {
  expectTypeOf(shop).toEqualTypeOf<OpenApiClient<paths>>();
  expectTypeOf(await shop.get()).toEqualTypeOf<Receipt>();
  expectTypeOf(await shop.pets.get()).toEqualTypeOf<Pet[]>();
  expectTypeOf(await shop.$metadata.get()).toEqualTypeOf<Receipt>();
  expectTypeOf(await shop.users('ada').get()).toEqualTypeOf<Receipt>();
  expectTypeOf(shop.pets.put).toBeNever();
  expectTypeOf(shop.shelves.get).toBeNever();
  // @ts-expect-error -- no such path
  shop.cats;
});

test('a slug has the type of its parameter', async () => {
  expectTypeOf(await shop.pets(7).get()).toEqualTypeOf<Pet>();
  expectTypeOf(await shop.pets(7n).get()).toEqualTypeOf<Pet>();
  expectTypeOf(await shop.pets(JSON.parse('7')).get()).toEqualTypeOf<Pet>();
  expectTypeOf(await shop.shelves('small').name.get()).toEqualTypeOf<Receipt>();
  // @ts-expect-error -- a number
  shop.pets('seven');
  // @ts-expect-error -- not in the enum
  shop.shelves('huge');
  // @ts-expect-error -- a string
  shop.users(7);
  // @ts-expect-error -- no slug here
  shop.login(7);
});

test('slugs that differ only in name merge, and a named sibling wins', async () => {
  const pet = shop.pets(7);
  expectTypeOf(await pet.get()).toEqualTypeOf<Pet>();
  expectTypeOf(await pet.photo.get({ parse: 'blob' })).toEqualTypeOf<Blob>();
  expectTypeOf(await shop.users('me').get()).toEqualTypeOf<Pet>();
  expectTypeOf(await shop.users('me' as string).get()).toEqualTypeOf<Receipt>();
});

test('the query is optional, required or refused', () => {
  expectTypeOf(shop.pets.get({ query: { kind: 'cat' } })).resolves.toEqualTypeOf<Pet[]>();
  shop.pets.get({ query: undefined });
  shop.pets.search.get({ query: new URLSearchParams() });
  // @ts-expect-error -- not in the enum
  shop.pets.get({ query: { kind: 'cow' } });
  // @ts-expect-error -- a typo
  shop.pets.get({ query: { kind: 'cat', pgae: 2 } });
  // @ts-expect-error -- required
  shop.pets.search.get();
  // @ts-expect-error -- none is declared
  shop.pets(7).get({ query: { page: 2 } });
});

test('a required header is required, as spelled or in lower case, beside any others', () => {
  expectTypeOf(shop.pets(7).delete({ headers: { 'If-Match': 'v1' } })).resolves.toBeUndefined();
  shop.pets(7).delete({ headers: { 'if-match': 'v1', 'x-other': 'a' } });
  shop.pets.get({ headers: { 'x-other': 'a' } });
  shop.pets.get({ headers: new Headers() });
  // @ts-expect-error -- no headers
  shop.pets(7).delete();
  // @ts-expect-error -- not that header
  shop.pets(7).delete({ headers: { 'x-other': 'a' } });
  // @ts-expect-error -- a string
  shop.pets(7).delete({ headers: { 'If-Match': 1 } });
});

test('a JSON body is typed', () => {
  expectTypeOf(shop.pets(7).put()).resolves.toEqualTypeOf<Pet | undefined>();
  shop.pets(7).put({ data: { name: 'Rex' } });
  // @ts-expect-error -- required
  shop.pets.post();
  // @ts-expect-error -- a nested typo
  shop.pets.post({ data: { name: 'Rex', owner: { email: 'a', emial: 'b' } } });
  // @ts-expect-error -- a nested typo in an optional body
  shop.pets(7).put({ data: { name: 'Rex', owner: { email: 'a', emial: 'b' } } });
  // @ts-expect-error -- none is declared
  shop.jobs('delete').post({ data: {} });
});

test('any other body names its content type, or is a platform body that has one', () => {
  const { photo } = shop.pets(7);
  const file = new Blob();
  const form = { 'content-type': 'application/x-www-form-urlencoded' } as const;
  const multipart = { 'Content-Type': 'multipart/form-data' } as const;
  expectTypeOf(shop.login.post({ data: { user: 'ada' }, headers: form })).resolves.toEqualTypeOf<Receipt>();
  shop.login.post({ data: new URLSearchParams() });
  photo.post({ data: { file, width: 80 }, headers: multipart });
  photo.post({ data: new FormData() });
  photo.put({ data: file });
  photo.put({ data: new Uint8Array(), headers: { 'content-type': 'image/png' } });
  shop.pets(7).patch({ data: { name: 'Rex' }, headers: { 'content-type': 'application/merge-patch+json' } });
  // @ts-expect-error -- it would be sent as JSON
  shop.login.post({ data: { user: 'ada' } });
  // @ts-expect-error -- it would be sent as JSON
  photo.post({ data: { file } });
  // @ts-expect-error -- the wrong type
  photo.post({ data: { file }, headers: form });
  // @ts-expect-error -- a number is no file
  photo.post({ data: { file, width: file }, headers: multipart });
  // @ts-expect-error -- not bytes
  photo.put({ data: { file } });
});

test('the result is the union of the 2xx responses', async () => {
  expectTypeOf(await shop.pets.post({ data: { name: 'Rex' } })).toEqualTypeOf<Pet | Receipt>();
  expectTypeOf(await shop.pets(7).put()).toEqualTypeOf<Pet | undefined>();
  const headers = { 'content-type': 'application/merge-patch+json' } as const;
  expectTypeOf(await shop.pets(7).patch({ data: { name: 'Rex' }, headers })).toEqualTypeOf<Pet>();
  expectTypeOf((await shop.pets.get({ parse: 'full' })).data).toEqualTypeOf<Pet[]>();
  expectTypeOf<ReturnType<typeof shop.pets.get>>().toEqualTypeOf<Promise<Pet[]>>();
});

test('an operation with no JSON response requires `parse`', async () => {
  const { get } = shop.pets(7).photo;
  expectTypeOf(await get({ parse: 'arrayBuffer' })).toEqualTypeOf<ArrayBuffer>();
  expectTypeOf(await get.$query({ parse: 'blob' }).queryFn()).toEqualTypeOf<Blob>();
  // @ts-expect-error -- no parse
  get();
  // @ts-expect-error -- no parse
  get.$query();
  // @ts-expect-error -- it is not JSON
  get({ parse: 'json' });
  // @ts-expect-error -- a Response can't be cached
  get.$query({ parse: 'raw' });
});

test('`$path` reaches mixed segments and reserved names, with typed parameters', async () => {
  const file = shop.$path('/files/{name}.{version}.json', { name: 'a', version: 1 });
  expectTypeOf(await file.get()).toEqualTypeOf<Receipt>();
  expectTypeOf(await shop.$path('/jobs/delete').post()).toEqualTypeOf<Receipt>();
  expectTypeOf(await shop.$path('/pets/{id}', { id: 7 }).get()).toEqualTypeOf<Pet>();
  expectTypeOf(await shop.$path('/users/{login}/', { login: 'ada' }).get()).toEqualTypeOf<Receipt>();
  // @ts-expect-error -- no such path
  shop.$path('/cats');
  // @ts-expect-error -- no parameters
  shop.$path('/pets/{id}');
  // @ts-expect-error -- one is missing
  shop.$path('/files/{name}.{version}.json', { name: 'a' });
  // @ts-expect-error -- a number
  shop.$path('/pets/{id}', { id: 'seven' });
  // @ts-expect-error -- only the root has it
  shop.pets.$path('/pets');
});

test('a generator may leave out what is absent, and quote its statuses', async () => {
  const api = openapi<{
    '/notes/{id}': {
      get: { responses: { '200': { content: { 'application/json; charset=utf-8': string[] } } } };
      put: { requestBody: { content: { 'application/json': string[] } }; responses: { 204: never } };
      delete: { responses: { 204: { content: never } } };
    };
  }>('/api');
  expectTypeOf(await api.notes('a').get()).toEqualTypeOf<string[]>();
  expectTypeOf(await api.notes(1).put({ data: ['a'] })).toBeUndefined();
  expectTypeOf(await api.notes(1).delete()).toBeUndefined();
  expectTypeOf(api.notes(1).post).toBeNever();
  // @ts-expect-error -- none is declared
  api.notes(1).get({ query: { page: 1 } });
});
