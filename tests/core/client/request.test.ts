import { Readable } from 'node:stream';
import { openapi } from 'keyweave';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deferred, rejection } from '../../support/async';
import { json, serve } from '../../support/server';

afterEach(() => void vi.useRealTimers());

/** What the server got for one POST. */
async function posted(call, options?) {
  const server = await serve();
  await openapi(server.url, options).post(call);
  return server.last();
}

const formOf = ({ bytes, headers }) => new Response(bytes, { headers }).formData();

describe('headers', () => {
  test("the call's go over the client's, whatever their case, and undefined removes one", async () => {
    const { headers } = await posted(
      { headers: { 'x-A': 'call', 'X-B': undefined, 'x-n': 0 } },
      { apiKey: 'k', headers: { 'X-a': 'client', 'x-b': 'client', 'x-c': 'client' } },
    );
    expect(headers).toMatchObject({ authorization: 'Bearer k', 'x-a': 'call', 'x-c': 'client', 'x-n': '0' });
    expect(headers).not.toHaveProperty('x-b');
  });

  test('a call can replace or remove the apiKey', async () => {
    expect((await posted({ headers: { Authorization: 'Basic x' } }, { apiKey: 'k' })).headers.authorization).toBe(
      'Basic x',
    );
    expect(
      (await posted({ headers: { authorization: undefined } }, { apiKey: 'k' })).headers.authorization,
    ).toBeUndefined();
  });

  test('Headers and lists of pairs are accepted', async () => {
    const pairs = ['1', '2'].map((value) => ['x-a', value]);
    const { headers } = await posted({ headers: pairs }, { headers: new Headers({ 'x-a': '0', 'x-b': '0' }) });
    expect(headers).toMatchObject({ 'x-a': '1, 2', 'x-b': '0' });
  });

  test('a function is asked at each request, and may be async', async () => {
    const server = await serve();
    let count = 0;
    const api = openapi(server.url, { headers: async () => ({ 'x-n': ++count }) });
    const data = { n: 1 };
    const first = api.post({ data });
    data.n = 2;
    await first;
    await api.post({ data });
    expect(server.requests.map(({ headers, text }) => [headers['x-n'], text])).toEqual([
      ['1', '{"n":1}'],
      ['2', '{"n":2}'],
    ]);
  });

  test.each(['secret\r\nx-admin: 1', 'secret€'])('the value %j is refused, naming only its header', async (value) => {
    const error = await rejection(posted({ headers: { 'x-token': value } }));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain('x-token');
    expect(error.message).not.toContain('secret');
  });
});

describe('data', () => {
  test.each([0, false, '', null, 'text', { a: [1], b: {} }])('%j is sent as JSON', async (data) => {
    expect(await posted({ data })).toMatchObject({
      text: JSON.stringify(data),
      headers: { 'content-type': 'application/json' },
    });
  });

  test('without data there is no body and no content type', async () => {
    const { text, headers } = await posted({ data: undefined });
    expect([text, headers['content-type']]).toEqual(['', undefined]);
  });

  test("a JSON type of the caller's is kept", async () => {
    const headers = { 'content-type': 'application/merge-patch+json' };
    expect(await posted({ data: 'a', headers })).toMatchObject({ text: '"a"', headers });
  });

  const bytes = new TextEncoder().encode('a=1');
  test.each([
    ['URLSearchParams', () => new URLSearchParams('a=1'), 'application/x-www-form-urlencoded;charset=UTF-8'],
    ['a Blob', () => new Blob([bytes], { type: 'image/png' }), 'image/png'],
    ['a File', () => new File([bytes], 'a', { type: 'text/csv' }), 'text/csv'],
    ['an ArrayBuffer', () => bytes.buffer, undefined],
    ['a typed array', () => bytes, undefined],
    ['a Buffer', () => Buffer.from(bytes), undefined],
    ['a web stream', () => new Blob([bytes]).stream(), undefined],
    ['a Node stream', () => Readable.from([bytes]), undefined],
  ])("%s passes through with the platform's type, whatever the client's headers say", async (_, make, type) => {
    const { text, headers } = await posted({ data: make() }, { headers: { 'Content-Type': 'application/json' } });
    expect([text, headers['content-type']]).toEqual(['a=1', type]);
  });

  test('the call can name the type of bytes', async () => {
    const { headers } = await posted({ data: bytes, headers: { 'Content-Type': 'image/png' } });
    expect(headers['content-type']).toBe('image/png');
  });

  test('FormData keeps its boundary', async () => {
    const data = new FormData();
    data.append('a', '1');
    const request = await posted({ data, headers: { 'content-type': 'multipart/form-data' } });
    expect([...(await formOf(request))]).toEqual([['a', '1']]);
  });

  test('a form type encodes a plain object', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const request = await posted({ data: { a: 'é &', b: [1, 2], c: undefined, d: { e: 0 } } }, { headers });
    expect(request.headers).toMatchObject(headers);
    expect([...(await formOf(request))].join(' ')).toBe('a,é & b,1 b,2 d[e],0');
  });

  test('a multipart type encodes a plain object, files kept', async () => {
    const data = { title: 'é', skip: undefined, files: [new File([new Uint8Array([0, 255])], 'a.bin')] };
    const form = await formOf(await posted({ data, headers: { 'Content-Type': 'Multipart/Form-Data' } }));
    expect([...form.keys()]).toEqual(['title', 'files']);
    expect([form.get('title'), form.get('files').name]).toEqual(['é', 'a.bin']);
    expect([...new Uint8Array(await form.get('files').arrayBuffer())]).toEqual([0, 255]);
  });

  test.each(['text/csv', 'application/x-ndjson', 'application/x-www-form-urlencoded'])(
    'as %s, a string is sent as it is',
    async (type) => {
      const headers = { 'content-type': type };
      expect(await posted({ data: '"a",b', headers })).toMatchObject({ text: '"a",b', headers });
    },
  );

  test.each([
    ['a file in JSON', 'post', { data: { photo: new Blob([]) } }, 'photo'],
    ['a Set in JSON', 'post', { data: { tags: new Set([1]) } }, 'tags'],
    ['a Map', 'post', { data: new Map() }, 'Map'],
    ['bytes inside JSON', 'post', { data: { file: new Uint8Array([1]) } }, 'Uint8Array "file"'],
    ['a function', 'post', { data: () => {} }, 'JSON'],
    ['a bigint', 'post', { data: { id: 1n } }, 'BigInt'],
    [
      'a file in a form',
      'post',
      { data: { photo: new Blob([]) }, headers: { 'content-type': 'application/x-www-form-urlencoded' } },
      'photo',
    ],
    ['data on a GET', 'get', { data: {} }, 'data'],
    ['body in place of data', 'post', { body: { a: 1 } }, 'data'],
    ['an unknown parse', 'get', { parse: 'xml' }, 'xml'],
  ])('%s is refused unsent', async (_, verb, call, cause) => {
    const fetch = vi.fn();
    const error = await rejection(openapi('', { fetch })[verb](call));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(cause);
    expect(fetch).not.toHaveBeenCalled();
  });
});

describe('options', () => {
  test('json replaces parse and stringify', async () => {
    const server = await serve((request, response) => response.end(request.text));
    const api = openapi(server.url, { json: { parse: BigInt, stringify: String } });
    expect(await api.post({ data: 2n ** 64n + 1n })).toBe(2n ** 64n + 1n);
  });

  test("fetch gets the URL and the RequestInit fields, the call's over the client's, and no this", async () => {
    const fetch = vi.fn(async () => new Response('1'));
    const api = openapi('/api', { fetch, apiKey: 'k', prefix: ['p'], credentials: 'include', cache: 'no-store' });
    await api.a.get({ query: { n: 1 }, parse: 'text', cache: 'reload', credentials: undefined, method: 'PUT' });
    expect(fetch.mock.calls).toEqual([
      ['/api/a?n=1', { method: 'GET', headers: expect.any(Headers), credentials: 'include', cache: 'reload' }],
    ]);
    expect(fetch.mock.contexts).toEqual([undefined]);
  });

  test('middleware runs first to last, and may copy and replay the request', async () => {
    const server = await serve();
    const order = [];
    const named = (name) => async (request, next) => {
      order.push(name);
      return next(request).finally(() => order.push(`/${name}`));
    };
    const twice = async (request, next) => (await next({ ...request, url: `${request.url}/copy` }), next(request));
    await openapi(server.url, { middleware: [named('a'), named('b'), twice] }).x.put({ data: 1 });
    expect(order).toEqual(['a', 'b', '/b', '/a']);
    expect(server.requests.map(({ url, text }) => `${url} ${text}`)).toEqual(['/x/copy 1', '/x 1']);
  });

  test("a middleware's own error or response is passed on as it is", async () => {
    const error = new RangeError();
    expect(await rejection(openapi('', { middleware: [() => Promise.reject(error)] }).get())).toBe(error);
    expect(await openapi('', { middleware: [async () => Response.json(7)] }).get()).toBe(7);
  });
});

describe('life', () => {
  const fetch = async () => new Response('1');

  test('restarts at every request, and holds no timer', async () => {
    vi.useFakeTimers();
    const api = openapi('', { life: 100, fetch });
    for (let round = 0; round < 3; round++) {
      vi.advanceTimersByTime(99);
      expect(await api.get()).toBe(1);
    }
    expect(vi.getTimerCount()).toBe(0);
  });

  test('once it has run out, the client and all that was saved from it fail', async () => {
    vi.useFakeTimers();
    const api = openapi('', { life: 100, fetch });
    const node = api.posts;
    const { get, $url, $get } = node;
    const uses = [() => api.a.get(), get, $url, $get, get.$get, get.$use, get.$query, get.$mutation];
    uses.push(get.$query().queryFn, get.$mutation().mutationFn);
    vi.advanceTimersByTime(101);
    for (const use of uses) {
      const error = await rejection((async () => use())());
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(/life/);
    }
  });

  test('a request under way finishes', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const gate = deferred();
    const server = await serve(async (_, response) => json(response, await gate.promise));
    const api = openapi(server.url, { life: 100 });
    const result = api.get();
    vi.advanceTimersByTime(200);
    gate.resolve('late');
    expect(await result).toBe('late');
    await expect(api.get()).rejects.toThrow(TypeError);
  });
});
