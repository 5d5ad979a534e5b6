import { hashKey, QueryClient } from '@tanstack/query-core';
import fc from 'fast-check';
import { openapi, signal } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { rejection } from '../../support/async';
import { answering, serve } from '../../support/server';

const api = openapi('https://a.test/v1?key=1', { apiKey: 'k', headers: { 'x-client': '1' } });
const requestPart = (call, client = api) => client.posts.post.$use(call).at(-1);

describe('a key', () => {
  test('is the prefix, the unencoded segments and one object for the request', () => {
    expect(api.posts.$get()).toEqual(['posts']);
    expect([api.posts.$get(5), api.posts[5].$get()]).toEqual(Array(2).fill(['posts', '5']));
    expect(api.posts.get.$get()).toEqual(['posts', { method: 'GET' }]);
    expect(api.posts[5].comments.get.$use({ query: { page: 2, tag: ['a', 'b'] } })).toStrictEqual([
      'posts',
      '5',
      'comments',
      { method: 'GET', query: { page: '2', tag: ['a', 'b'] } },
    ]);
    expect(openapi('', { prefix: ['v', 2] })('a/b').head.$use()).toEqual(['v', 2, 'a/b', { method: 'HEAD' }]);
  });

  test.each([
    [{ query: { a: undefined }, parse: 'json', headers: {}, signal: AbortSignal.abort(), cache: 'reload' }, {}],
    [{ query: { a: { b: [1] }, at: new Date(0) } }, { query: { 'a[b]': '1', at: '1970-01-01T00:00:00.000Z' } }],
    [{ query: { constructor: 'a' } }, { query: { constructor: 'a' } }],
    [{ data: { at: new Date(0), gone: undefined } }, { data: { at: '1970-01-01T00:00:00.000Z' } }],
    [{ data: null }, { data: null }],
    [{ parse: 'full' }, { parse: 'full' }],
    [{ headers: { 'Accept-Language': ' de ', 'x-never-set': undefined } }, { headers: { 'accept-language': 'de' } }],
    [{ headers: { 'X-Client': undefined } }, { headers: { 'x-client': null } }],
    [{ headers: { Authorization: 'a', 'Proxy-Authorization': 'b', Cookie: 'c', 'X-API-Key': 'd' } }, {}],
  ])('holds %j as %j', (call, expected) => expect(requestPart(call)).toStrictEqual({ method: 'POST', ...expected }));

  test('follows serializeQuery and json.stringify, without rounding big integers together', () => {
    const custom = openapi('', { serializeQuery: ({ ids }) => `ids=${ids}`, json: { stringify: String } });
    expect(requestPart({ query: { ids: [1, 2] }, data: 5n }, custom)).toMatchObject({ query: { ids: '1,2' }, data: 5 });
    expect(requestPart({ data: 2n ** 53n }, custom)).not.toEqual(requestPart({ data: 2n ** 53n + 1n }, custom));
  });

  test.each(['query', 'data'])("tells values of __proto__ in %s apart, also in TanStack's hash", (part) => {
    const texts = ['{"a":"1"}', '{"a":"1","__proto__":"1"}', '{"a":"1","__proto__":"2"}', '{"a":"1","~__proto__":"1"}'];
    expect(new Set(texts.map((text) => hashKey(api.post.$use({ [part]: JSON.parse(text) })))).size).toBe(4);
  });

  test.each([
    new FormData(),
    new Blob([]),
    new URLSearchParams(),
    new Uint8Array(1),
    { file: new Blob([]) },
    { n: 1n },
  ])('the data %o has none', (data) => {
    expect(() => api.post.$use({ data })).toThrow(TypeError);
    expect(() => api.post.$query({ data })).toThrow(TypeError);
    expect(api.a.post.$mutation({ data }).mutationKey).toEqual(['a', { method: 'POST' }]);
  });
});

describe('$query', () => {
  test('has the key of $use, sets no other option, and turns undefined into null', async () => {
    const query = openapi((await answering(undefined, 204)).url).a.get.$query({ query: { n: 1 } });
    expect(query).toEqual({ queryKey: api.a.get.$use({ query: { n: 1 } }), queryFn: expect.any(Function) });
    expect(await new QueryClient().fetchQuery(query)).toBeNull();
  });

  test('sends what the key says, though the arguments change later', async () => {
    const server = await serve();
    const text = signal('old');
    const call = { query: { tags: ['old'], text }, data: { text, list: [1] }, headers: new Headers({ 'x-a': 'old' }) };
    const query = openapi(server.url).post.$query(call);
    text.value = 'new';
    call.query.tags.push('new');
    call.data.list.push(2);
    call.headers.set('x-a', 'new');
    await new QueryClient().fetchQuery(query);
    expect(server.last()).toMatchObject({
      url: '/?tags=old&text=old',
      text: '{"text":"old","list":[1]}',
      headers: { 'x-a': 'old' },
    });
  });

  test.each([
    ["TanStack's signal", false, 'tanstack'],
    ["TanStack's signal beside the caller's", true, 'tanstack'],
    ["the caller's signal", true, 'caller'],
  ])('%s aborts the request', async (_, hasOwn, who) => {
    const server = await serve(() => {});
    const [client, own] = [new QueryClient(), new AbortController()];
    const result = rejection(client.fetchQuery(openapi(server.url).get.$query(hasOwn ? { signal: own.signal } : {})));
    await vi.waitFor(() => expect(server.requests).toHaveLength(1));
    if (who === 'caller') own.abort(new Error('mine'));
    else client.cancelQueries();
    expect((await result).message).toBe(who === 'caller' ? 'mine' : 'CancelledError');
    await vi.waitFor(() => expect(server.last().dropped).toBe(true));
  });

  test('refuses a raw response', () => expect(() => api.get.$query({ parse: 'raw' })).toThrow(/raw/));
});

test('$mutation sends nothing until it is run, and then its bound arguments', async () => {
  const server = await serve();
  const mutation = openapi(server.url, { prefix: ['p'] })
    .posts(5)
    .patch.$mutation({ data: { a: 1 } });
  expect([mutation.mutationKey, server.requests]).toEqual([['p', 'posts', '5', { method: 'PATCH' }], []]);
  await mutation.mutationFn({ other: 'variables' });
  expect(server.last()).toMatchObject({ method: 'PATCH', url: '/posts/5', text: '{"a":1}' });
});

describe('for any two calls', () => {
  // Few values, many of them equal on the wire, so that both outcomes are common.
  const scalar = fc.constantFrom(5, '5', 5n, '', 'a b', 'a+b', true, 'true', null, undefined, new Date(0));
  const name = fc.constantFrom('a', 'a[b]', 'b', '__proto__', 'constructor');
  const record = (value) => fc.array(fc.tuple(name, value), { maxLength: 2 }).map(Object.fromEntries);
  const json = fc.constantFrom(5, '5', null, undefined, NaN, new Date(0), new Date(0).toJSON(), []);
  const parts = {
    path: fc.array(fc.constantFrom(5, '5', 'a', 'a/5', 'a%2F5'), { maxLength: 2 }),
    verb: fc.constantFrom('post', 'put'),
    query: fc.option(record(fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), record(scalar))), { nil: undefined }),
    data: fc.oneof(json, record(json)),
    parse: fc.constantFrom(undefined, 'json', 'text', 'full'),
    headers: fc.dictionary(
      fc.constantFrom('x-a', 'X-A', 'x-client', 'cookie'),
      fc.constantFrom(5, '5', '6', undefined),
      { maxKeys: 2 },
    ),
  };
  const pairs = fc
    .tuple(fc.record(parts), fc.record(parts), fc.constantFrom(...Object.keys(parts)))
    .map(([first, other, part]) => [first, { ...first, [part]: other[part] }]);

  const sorted = (entries) => entries.sort(([a], [b]) => (a < b ? -1 : +(a > b)));
  const withSortedNames = (_, value) =>
    value && typeof value === 'object' && !Array.isArray(value) ? { entries: sorted(Object.entries(value)) } : value;

  /** The call's key, and its request without credentials and without the order of differing names. */
  async function observe({ path, verb, ...call }) {
    let request;
    const fetch = async (url, { method, headers, body }) => {
      const { pathname, searchParams } = new URL(url, 'http://localhost');
      headers.delete('cookie');
      const data = body === undefined ? [] : [JSON.parse(body, withSortedNames)];
      request = [method, pathname, sorted([...searchParams]), [...headers], data, call.parse ?? 'json'];
      return new Response('1');
    };
    const method = path.reduce((node, slug) => node(slug), openapi('', { fetch, headers: { 'x-client': '1' } }))[verb];
    await method(call);
    return { key: method.$use(call), request: JSON.stringify(request) };
  }

  test('they share a key exactly when they send the same request and read it the same way', async () => {
    const outcomes = { true: 0, false: 0 };
    const property = fc.asyncProperty(pairs, async (calls) => {
      const [a, b] = await Promise.all(calls.map(observe));
      outcomes[a.request === b.request]++;
      expect(hashKey(a.key) === hashKey(b.key)).toBe(a.request === b.request);
    });
    await fc.assert(property, { seed: 3, numRuns: 2000 });
    expect(Math.min(outcomes.true, outcomes.false)).toBeGreaterThan(300);
  });

  test('every key survives a JSON round trip', () => {
    const anyCall = fc.record({
      query: fc.dictionary(fc.string(), fc.oneof(fc.string(), fc.integer())),
      data: fc.jsonValue(),
    });
    const property = fc.property(fc.oneof(fc.record(parts), anyCall), ({ path = [], verb = 'post', ...call }) => {
      const key = path.reduce((node, slug) => node(slug), api)[verb].$use(call);
      const copy = JSON.parse(JSON.stringify(key));
      expect(copy).toEqual(key);
      expect(hashKey(copy)).toBe(hashKey(key));
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });
});
