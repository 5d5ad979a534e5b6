import { createBuilder, openapi, signal } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { computed, reactive, ref, toRef, watchEffect } from 'vue';
import { rejection } from '../../support/async';
import { serve } from '../../support/server';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const MULTIPART = { 'content-type': 'multipart/form-data' };
const formOf = ({ bytes, headers }) => new Response(bytes, { headers }).formData();

async function refusal(call, options?) {
  const fetch = vi.fn();
  const error = await rejection(openapi('', { fetch, ...options }).notes.post(call));
  expect([error.constructor, fetch.mock.calls]).toEqual([TypeError, []]);
  expect(error.message).toMatch(/^POST \/notes: .*\.$/);
  return error.message;
}

describe('what has no faithful form is refused by name', () => {
  const watched = ref('a');
  watchEffect(() => watched.value);

  describe.each([
    ['a ref', ref('a')],
    ['a ref that is watched', watched],
    ['a computed', computed(() => 'a')],
    ["a property's ref", toRef({ a: 1 }, 'a')],
    ['an iterator', [1].values()],
    ['a generator', (function* () {})()],
    ['a promise', Promise.resolve()],
    ['a Map', new Map()],
  ])('%s', (_, title) => {
    test.each([
      ['JSON', { data: { title } }],
      ['a query', { query: { title } }],
      ['a form', { data: { title }, headers: FORM }],
      ['a multipart form', { data: { title }, headers: MULTIPART }],
      ['a header', { headers: { title } }],
    ])('in %s', async (_, call) => expect(await refusal(call)).toContain('"title"'));

    test('as the whole of data', async () => expect(await refusal({ data: title })).toContain('"data"'));
  });

  test.each([new Error('x'), /x/, Object.assign(new File([], 'a'), { path: '/a' })])('%o in JSON', async (title) => {
    expect(await refusal({ data: [{ title }] })).toContain('"title"');
  });

  test('a cycle in JSON, though a value may stand twice', async () => {
    const note = { tags: [] };
    expect(openapi('').post.$use({ data: [note, note] })).toEqual([{ method: 'POST', data: [note, note] }]);
    note.parent = note;
    expect(await refusal({ data: note })).toContain('cycle "parent"');
  });

  test("a ref, under a user's stringify too", async () => {
    expect(await refusal({ data: { title: ref('a') } }, { json: JSON })).toContain('ref');
  });

  test.each([{ a: 1 }, [{}], () => 'a', NaN, Symbol(), Object.create(null)])('the header value %#', async (title) => {
    expect(await refusal({ headers: { title } })).toContain('"title"');
    expect(await refusal({}, { headers: async () => ({ title }) })).toContain('"title"');
  });

  test.each(['authorization: Bearer SECRET', '', 'größe'])('the header name %j, which is not quoted', async (name) => {
    const message = `POST /notes: a header's name must be one word, like "x-page".`;
    expect(await refusal({ headers: { [name]: '1' } })).toBe(message);
    expect(await refusal({}, { headers: { [name]: undefined } })).toBe(message);
  });

  test("a file in a descriptor's form", async () => {
    const write = openapi('', { json: JSON }).post.$mutation({ data: { photo: new Blob([]) }, headers: FORM });
    await expect(write.mutationFn()).rejects.toThrow('"photo"');
  });
});

describe('ordinary input is sent', () => {
  test('a reactive object, with its refs unwrapped', async () => {
    const server = await serve();
    const state = reactive({ title: ref('a'), tags: ['b'] });
    const api = openapi(server.url);
    await api.post({ data: state, query: state, headers: state });
    await api.post.$mutation({ data: state, headers: FORM }).mutationFn();
    expect(server.requests).toMatchObject([
      { url: '/?title=a&tags=b', text: '{"title":"a","tags":["b"]}', headers: { title: 'a', tags: 'b' } },
      { text: 'title=a&tags=b' },
    ]);
  });

  test('a header that is a URL, has a tab, or ends in a newline', async () => {
    const server = await serve();
    await openapi(server.url).get({ headers: { a: new URL('https://a.test'), b: 'x\ty', c: 'token\n' } });
    expect(server.last().headers).toMatchObject({ a: 'https://a.test/', b: 'x\ty', c: 'token' });
  });

  test('an async generator, in Node', async () => {
    const server = await serve();
    async function* chunks() {
      yield* [Buffer.from('a'), Buffer.from('b')];
    }
    await openapi(server.url).post({ data: chunks() });
    expect(server.last().text).toBe('ab');
  });

  test('an iterable that gives out only one iterator', async () => {
    const server = await serve();
    const stream = new Blob(['ab']).stream();
    await openapi(server.url).post({ data: { [Symbol.asyncIterator]: () => stream.values() } });
    expect(server.last().text).toBe('ab');
  });

  test('text that was cut through an emoji, as the platform sends it', async () => {
    const server = await serve();
    const cut = 'a😀'.slice(0, 2);
    const fields = { [cut]: cut };
    const api = openapi(server.url);
    const encoded = `${new URLSearchParams(fields)}`;
    await api.post({ query: fields, data: fields, headers: FORM });
    expect(server.last()).toMatchObject({ url: `/?${encoded}`, text: encoded });
    await api.post({ data: fields, headers: MULTIPART });
    expect([...(await formOf(server.last()))]).toEqual([['a\ufffd', 'a\ufffd']]);
    expect(api.get.$query({ query: fields }).queryKey).toEqual([{ method: 'GET', query: { 'a\ufffd': 'a\ufffd' } }]);
  });
});

describe('a descriptor sends what its data held when it was made', () => {
  class Note {
    title = 'old';
  }
  class Secretive {
    #title = 'old';
    rename = (title) => (this.#title = title);
    toJSON = () => ({ title: this.#title });
  }
  function formData() {
    const form = new FormData();
    form.set('title', 'old');
    return form;
  }

  const cases = [
    ['FormData', formData, (data) => data.set('title', 'new')],
    ['URLSearchParams', () => new URLSearchParams('title=old'), (data) => data.set('title', 'new')],
    ['a Buffer', () => Buffer.from('old'), (data) => data.write('new')],
    ['an ArrayBuffer', () => new TextEncoder().encode('old').buffer, (data) => Buffer.from(data).write('new')],
    ['an instance', () => new Note(), (data) => (data.title = 'new')],
    ['an instance within a list', () => [new Note()], ([note]) => (note.title = 'new')],
    ['private fields behind toJSON', () => new Secretive(), (data) => data.rename('new')],
    ['a signal in a form', () => ({ title: signal('old') }), (data) => (data.title.value = 'new'), FORM],
    ['a signal in multipart', () => ({ title: signal('old') }), (data) => (data.title.value = 'new'), MULTIPART],
  ];

  test.each(cases)('%s', async (_, make, change, headers) => {
    const server = await serve();
    const api = openapi(server.url, { headers: async () => headers });
    const data = make();
    const { mutationFn } = api.post.$mutation({ data });
    const direct = api.post({ data });
    change(data);
    await Promise.all([direct, mutationFn()]);
    expect(server.requests.map(({ text }) => text.match(/\b(old|new)\b/g))).toEqual([['old'], ['old']]);
  });

  test("a builder's write", async () => {
    const [note, form] = [reactive({ title: 'old' }), formData()];
    const store = createBuilder({ save: (note, form) => [note.title, form.get('title')] });
    const { mutationFn } = store.save.$mutation(note, form);
    note.title = 'new';
    form.set('title', 'new');
    expect(await mutationFn()).toEqual(['old', 'old']);
  });
});
