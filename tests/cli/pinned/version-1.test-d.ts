import { stream } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { createApi } from './version-1.gen.js';

test('the types of a committed file keep their meaning', async () => {
  const api = createApi('/api');
  expectTypeOf(await api.a.post({ data: { at: { x: 1 }, file: new Blob() } })).toEqualTypeOf<string>();
  expectTypeOf(
    await api.$path('/b/{+name}/', { name: 'a/b' }).get({ headers: { 'X-At': { x: 1 } } }),
  ).toEqualTypeOf<Blob>();
  for await (const { data } of stream(api.c([1, 2]).get)) expectTypeOf(data).toEqualTypeOf<number>();
});
