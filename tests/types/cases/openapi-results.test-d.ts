import { openapi, type FullResponse } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { shop, type Pet, type Receipt } from './shop.js';

// As `openapi-typescript --read-write-markers` writes them.
type $Read<T> = { readonly $read: T };
type $Write<T> = { readonly $write: T };
type User = { id: $Read<number>; name: string; password: $Write<string>; extra?: unknown; friends?: User[] };
type Json<T> = { content: { 'application/json': T } };

const api = openapi<{ '/users': { post: { requestBody: Json<User>; responses: { 201: Json<User> } } } }>('/api');

test('with read and write markers, a request may omit or include what is read-only', () => {
  api.users.post({ data: { name: 'Ada', password: 'x', friends: [{ name: 'Bo', password: 'y' }] } });
  api.users.post({ data: { id: 1, name: 'Ada', password: 'x' } });
  // @ts-expect-error -- the password is required
  api.users.post({ data: { name: 'Ada' } });
  // @ts-expect-error -- a number
  api.users.post({ data: { id: '1', name: 'Ada', password: 'x' } });
});

test('with read and write markers, a response has plain values and nothing write-only', async () => {
  const user = await api.users.post({ data: { name: 'Ada', password: 'x' } });
  expectTypeOf(user.id).toEqualTypeOf<number>();
  expectTypeOf(user.friends![0]!.id).toEqualTypeOf<number>();
  expectTypeOf<keyof typeof user>().toEqualTypeOf<'id' | 'name' | 'extra' | 'friends'>();
});

test('any 2xx status resolves, also one that is not registered', async () => {
  const odd = openapi<{ '/bulk': { get: { responses: { 209: Json<number>; 400: Json<string> } } } }>('/api');
  expectTypeOf(await odd.bulk.get()).toEqualTypeOf<number>();
});

test("with `parse: 'full'`, checking `status` narrows `data`", async () => {
  const answer = await shop.pets.post({ data: { name: 'Rex' }, parse: 'full' });
  if (answer.status === 201) expectTypeOf(answer.data).toEqualTypeOf<Pet>();
  else expectTypeOf(answer.data).toEqualTypeOf<Receipt>();
  expectTypeOf(answer).toExtend<FullResponse<Pet | Receipt>>();
  expectTypeOf(answer.status === 200).toBeBoolean();

  const stored = await shop.pets(7).put.$mutation({ parse: 'full' }).mutationFn();
  if (stored.status !== 204) expectTypeOf(stored.data).toEqualTypeOf<Pet>();
});
