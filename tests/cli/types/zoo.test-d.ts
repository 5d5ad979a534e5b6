import { isHttpError, stream, type QueryDescriptor } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import { createApi, type components } from './zoo.gen.js';

type Schemas = components['schemas'];

const api = createApi('/api');

test('a request may omit or include what is read-only, and a default makes nothing required', () => {
  api.users.post({
    data: {
      members: [
        { name: 'a', password: 'b' },
        { id: 1, name: 'a', password: 'b' },
      ],
    },
  });
  // @ts-expect-error -- the password is required
  api.users.post({ data: { members: [{ name: 'a' }] } });
});

test('a response has what is read-only, and nothing write-only', async () => {
  const { members } = await api.users.post({ data: { members: [] } });
  expectTypeOf(members).toEqualTypeOf<{ id: number; name: string; role?: string }[]>();
});

test('bodies need no header', () => {
  api.login.post({ data: { user: 'ada' } });
  api.login.post({ data: { user: 'ada' }, headers: { 'content-type': 'application/json' } });
  api.users.patch({ data: [{ op: 'add' }] });
  api.users.patch({ data: { name: 'a' } });
  api.photos('a/b').put({ data: new Uint8Array() });
  api.photos('a/b').post({ data: { files: [new Blob()], caption: 'a' } });
  api.photos('a/b').post({ data: new FormData() });
  // @ts-expect-error -- a file
  api.photos('a/b').post({ data: { files: ['a.png'] } });
  // @ts-expect-error -- a text
  api.photos('a/b').post({ data: { files: [], caption: new Blob() } });
  // @ts-expect-error -- a typo
  api.login.post({ data: { usr: 'ada' } });
});

test('responses need no `parse`, and take one', async () => {
  const photo = api.$path('/photos/{+path}', { path: 'a/b' });
  expectTypeOf(await api.login.post({ data: { user: 'ada' } })).toEqualTypeOf<string>();
  expectTypeOf(await photo.get.$query().queryFn()).toEqualTypeOf<Blob>();
  expectTypeOf(await photo.get({ parse: 'arrayBuffer' })).toEqualTypeOf<ArrayBuffer>();
  const answer = await photo.post({ data: { files: [] }, parse: 'full' });
  if (answer.status === 200) expectTypeOf(answer.data).toEqualTypeOf<Blob>();
  else expectTypeOf(answer.data).toEqualTypeOf<number>();
});

test('errors are typed by status', () => {
  const errorOf = <Failure>(query: QueryDescriptor<unknown, Failure>) => query as unknown as Failure;
  const error = errorOf(api.photos('a').get.$query());
  if (isHttpError(error, 404)) expectTypeOf(error.body).toEqualTypeOf<number>();
});

test('slugs, headers and queries take the lists and objects that they declare', async () => {
  const found = await api.points([1, 2]).get({ headers: { 'x-at': { x: 1 } }, query: { near: { x: 1 } } });
  expectTypeOf(found).toEqualTypeOf<{ name?: string }>();
  api.$path('/points/{ids}', { ids: [1] });
  // @ts-expect-error -- numbers
  api.points(['a']);
});

test('a discriminator narrows, by its mapping or by name', async () => {
  const pet = await api.search.get();
  expectTypeOf(pet.name).toBeString();
  if (pet.kind === 'cat') expectTypeOf(pet.lives).toBeNumber();
  else expectTypeOf([pet.kind, pet.tricks] as const).toEqualTypeOf<readonly ['Dog', number]>();
});

test('a schema may be a list of itself', () => {
  expectTypeOf([1, [2, [3]]]).toExtend<Schemas['Tree']>();
  expectTypeOf([['a']]).not.toExtend<Schemas['Tree']>();
});

test("a stream's items are typed by `schema`, by `itemSchema`, or by the `contentSchema` of an event's data", async () => {
  for await (const { data } of stream(api['by-schema'].get)) expectTypeOf(data).toEqualTypeOf<Schemas['Tick']>();
  for await (const { data } of stream(api['by-item'].get)) expectTypeOf(data).toEqualTypeOf<Schemas['Tick']>();
  for await (const { data } of stream(api['by-content'].get)) expectTypeOf(data).toEqualTypeOf<Schemas['Tick']>();
  expectTypeOf<keyof Schemas['Tick']>().toEqualTypeOf<'count' | '50%'>();
});

test('a request may have properties beside other members of another type', async () => {
  const settings = await api.settings.put({ data: { enabled: true, colour: 'red' } });
  expectTypeOf(settings.enabled).toEqualTypeOf<boolean | undefined>();
  expectTypeOf(settings.colour!).toBeString();
  // @ts-expect-error -- a boolean
  api.settings.put({ data: { enabled: 'yes' } });
  // @ts-expect-error -- no member is a number
  api.settings.put({ data: { colour: 1 } });
});

test("an enum on a list names its items' values, and one on an object its own", () => {
  api.settings.put({ data: {}, query: { fields: ['name', 'size'] } });
  // @ts-expect-error -- no such field
  api.settings.put({ data: {}, query: { fields: ['colour'] } });
  expectTypeOf<Schemas['Group']>().toEqualTypeOf<'car' | 'van'>();
  expectTypeOf<Schemas['Corner']>().toEqualTypeOf<{ x: 0 } | { x: 1 } | null>();
});

test('an object keeps its properties beside an `anyOf`', () => {
  expectTypeOf<Schemas['Contact']>().toEqualTypeOf<{ mail?: string; phone?: string } | null>();
});

test('a 200 with no declared content is unknown, a required header is asked for, and a date is a string', async () => {
  const headers = {} as { 'x-tenant': string };
  expectTypeOf(await api.export.get({ headers })).toBeUnknown();
  expectTypeOf(await api.export.get({ headers, parse: 'blob' })).toEqualTypeOf<Blob>();
  // @ts-expect-error -- the header is required
  api.export.get();
  // @ts-expect-error -- a string
  api.export.get({ headers, query: { since: new Date() } });
});

test('a part that names its media type takes a file, and a text too if the type is one of text', () => {
  api.photos('a').post({ data: { files: [], sheet: new Blob(), rows: new Blob() } });
  api.photos('a').post({ data: { files: [], rows: 'a,b' } });
  // @ts-expect-error -- a file
  api.photos('a').post({ data: { files: [], sheet: 'a.xlsx' } });
});

test('a schema that extends two discriminated ones has the value of each', () => {
  expectTypeOf<Schemas['Ball']>().toExtend<{ shape: 'round'; size: 'small' }>();
});
