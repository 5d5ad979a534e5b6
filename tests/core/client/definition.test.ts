import { setTimeout } from 'node:timers/promises';
import * as keyweave from 'keyweave';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { rejection } from '../../support/async';
import { answering, json, serve } from '../../support/server';

const { papi, shape, HttpError, ValidationError, $slug, $GET, $POST, $response, $error } = keyweave;
const { $queryOpt, $queryReq, $bodyOpt, $bodyReq, $responseAltBody, $responseAltQuery } = keyweave;
const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];

describe('the builder', () => {
  test.each(VERBS)('declares %s on the root, a path and a slug, as the object form does', async (verb) => {
    const server = await serve();
    const endpoint = { [keyweave[`$${verb.toUpperCase()}`]]: {} };
    const root = papi(server.url)[verb]({});
    const built = root.path('a', (p) => p[verb]({}).slug((p) => p[verb]({})));
    const written = papi(server.url, { ...endpoint, a: { ...endpoint, [$slug]: endpoint } });
    for (const api of [built.build(), written.build()]) {
      for (const node of [api, api.a, api.a(1)]) await node[verb]();
    }
    const expected = ['/', '/a', '/a/1'].map((url) => `${verb.toUpperCase()} ${url}`);
    expect(server.requests.map(({ method, url }) => `${method} ${url}`)).toEqual([...expected, ...expected]);
  });

  test('leaves the builder that it extends unchanged', async () => {
    const server = await serve();
    const base = papi(server.url).path('a', (p) => p.get({}));
    const extended = base.path('a', (p) => p.post({}));
    await extended.build().a.post();
    await expect(base.build().a.post()).rejects.toThrow(/^POST \/a: .* not declared/);
    expect(server.requests).toHaveLength(1);
  });

  test('merges a path that is declared twice, in either form, and reuses a callback', async () => {
    const server = await serve();
    const item = (p) => p.slug((p) => p.delete());
    const api = papi(server.url, { a: { [$slug]: { [$GET]: {} } } })
      .path('a', item)
      .path('b', item)
      .build();
    await Promise.all([api.a(1).get(), api.a(1).delete(), api.b(1).delete()]);
    expect(server.requests).toHaveLength(3);
  });

  test.each([
    ['an endpoint twice', () => papi('/').get(0).get(0), 'GET / is declared twice'],
    ['an endpoint twice in a path', () => papi('/').path('a', (p) => p.put(0).put(0)), 'PUT /a is declared twice'],
    [
      'an endpoint in both forms',
      () => papi('/', { a: { [$slug]: { [$GET]: {} } } }).path('a', (p) => p.slug((p) => p.get(0))),
      'GET /a/{slug} is declared twice',
    ],
    ['two queries', () => papi('/').get(0, (e) => e.queryOpt({}).queryReq({})), 'queryReq'],
    ['two errors', () => papi('/').get(0, (e) => e.error({}).error({})), 'error'],
    ['a callback that returns nothing', () => papi('/').path('a', () => {}), 'returns its builder'],
    ['a name with a slash', () => papi('/').path('a/b', (p) => p), '"a/b" after / is not one segment'],
    ['a dot segment', () => papi('/', { '..': {} }), 'not one segment'],
    ['a shape outside an endpoint', () => papi('/', { a: { [$response]: 0 } }), '$response at /a'],
    ['a shape in place of an endpoint', () => papi('/', { [$GET]: { id: 0 } }), '[$response]'],
    ['a missing base URL', () => papi(undefined).build(), 'base URL'],
    ['a prefix that is no array', () => papi('/').build({ prefix: 'app' }), 'prefix'],
  ])('refuses %s', (_, define, message) => {
    expect(define).toThrow(TypeError);
    expect(define).toThrow(message);
  });

  test('a named sibling wins over a slug, which still serves the verbs that the name lacks', async () => {
    const server = await serve();
    const tagged = (tag) => z.unknown().transform(() => tag);
    const api = papi(server.url)
      .slug((p) => p.get(tagged('slug')).patch(tagged('slug')))
      .path('me', (p) => p.get(tagged('named')))
      .build();
    expect(await Promise.all([api.me.get(), api('me').get(), api('you').get(), api('me').patch()])).toEqual([
      'named',
      'named',
      'slug',
      'slug',
    ]);
  });

  test('sends a declared name as it is spelled, and the same text encoded where it is a slug', () => {
    const api = papi('', { 'users:batchGet': {}, 'a b?': {}, files: { [$slug]: {} } }).build();
    expect(api['users:batchGet'].$url()).toBe('/users:batchGet');
    expect(api['a b?'].$url()).toBe('/a%20b%3F');
    expect(api.files('users:batchGet').$url()).toBe('/files/users%3AbatchGet');
  });
});

describe('shapes', () => {
  test.each([[{ id: 0 }], [shape()]])('%j checks nothing', async (example) => {
    const server = await answering('["other"]');
    const api = papi(server.url).post(example, (e) => e.bodyReq(example));
    expect(await api.build().post({ data: 5 })).toEqual(['other']);
  });

  const toNumber = {
    Zod: z.object({ n: z.string().transform(Number) }),
    'async Zod': z.object({ n: z.string().transform(async (text) => Number(text)) }),
    Valibot: v.object({ n: v.pipe(v.string(), v.transform(Number)) }),
    'a schema that is a function': Object.assign(() => {}, {
      '~standard': z.object({ n: z.string().transform(Number) })['~standard'],
    }),
  };

  describe.each(Object.entries(toNumber))('%s', (_, schema) => {
    const build = (url) =>
      papi(url)
        .post(schema, (e) => e.queryOpt(schema).bodyReq(schema))
        .build();

    test('gives a response as its output, and sends a request as the caller wrote it', async () => {
      const server = await answering('{"n":"7"}');
      expect(await build(server.url).post({ query: { n: '01' }, data: { n: '02', extra: 1 } })).toEqual({ n: 7 });
      expect(server.last()).toMatchObject({ url: '/?n=01', text: '{"n":"02","extra":1}' });
      expect((await build(server.url).post({ data: { n: '' }, parse: 'full' })).data).toEqual({ n: 7 });
    });

    test.each([
      [{ query: { n: 1 }, data: { n: '' } }, 'POST /: invalid query.n'],
      [{ data: { n: 1 } }, 'POST /: invalid data.n'],
      [{}, 'POST /: invalid data'],
    ])('refuses the request %j unsent', async (options, message) => {
      const server = await serve();
      const error = await rejection(build(server.url).post(options));
      expect(error).toBeInstanceOf(ValidationError);
      expect(error.message).toContain(message);
      expect(error.issues).toHaveLength(1);
      expect(server.requests).toEqual([]);
    });

    test('refuses a response, unless another parse was asked for', async () => {
      const server = await answering('{"n":7}');
      await expect(build(server.url).post({ data: { n: '' } })).rejects.toThrow('POST /: invalid response.n');
      expect(await build(server.url).post({ data: { n: '' }, parse: 'text' })).toBe('{"n":7}');
    });
  });

  test('URLSearchParams are validated as the object that a server reads from them', async () => {
    const server = await serve();
    const schema = z.object({ q: z.string(), tag: z.array(z.string()) });
    const api = papi(server.url)
      .get({}, (e) => e.queryReq(schema))
      .build();
    await api.get({ query: new URLSearchParams('q=a&tag=1&tag=2') });
    await expect(api.get({ query: new URLSearchParams('tag=1&tag=2') })).rejects.toThrow('invalid query.q');
    expect(server.requests.map(({ url }) => url)).toEqual(['/?q=a&tag=1&tag=2']);
  });

  test("a message leaves out the value that a schema's own message quotes", async () => {
    const api = papi('/').post({}, (e) => e.bodyReq(v.object({ pin: v.number() })));
    const error = await rejection(api.build().post({ data: { pin: 'SECRET' } }));
    expect(error.message).toMatch(/^POST \/: invalid data\.pin\b/);
    expect(error.message).not.toContain('SECRET');
    expect(error.issues[0].message).toContain('SECRET');
  });

  test("a request whose validation outlasts the client's life finishes", async () => {
    const slow = z.unknown().refine(() => setTimeout(300, true));
    const definition = papi('/').post(0, (e) => e.bodyReq(slow));
    const api = definition.build({ life: 200, fetch: async () => Response.json(1) });
    expect(await api.post({ data: {} })).toBe(1);
    await expect(api.post({ data: {} })).rejects.toThrow(/life/);
  });

  test('what is validated is what is sent, though the caller changes it meanwhile', async () => {
    const server = await serve();
    const api = papi(server.url).post({}, (e) => e.bodyReq(toNumber['async Zod']));
    const data = { n: '1' };
    const sent = api.build().post({ data });
    data.n = 2;
    await sent;
    expect(server.last().text).toBe('{"n":"1"}');
  });

  test.each([
    [{}, 'own'],
    [{ query: undefined, data: undefined }, 'own'],
    [{ query: {} }, 'query'],
    [{ data: null }, 'body'],
    [{ query: {}, data: 0 }, 'body'],
    [{ query: {}, data: 0, parse: 'text' }, '1'],
  ])('the response to %j is %s', async (options, expected) => {
    const server = await answering('1');
    const [own, query, body] = ['own', 'query', 'body'].map((tag) => z.unknown().transform(() => tag));
    const built = papi(server.url).post(own, (e) => e.queryOpt({}, query).bodyOpt({}, body));
    const shapes = { [$queryOpt]: {}, [$bodyOpt]: {}, [$responseAltQuery]: query, [$responseAltBody]: body };
    const written = papi(server.url, { [$POST]: { [$response]: own, ...shapes } });
    expect([await built.build().post(options), await written.build().post(options)]).toEqual([expected, expected]);
  });

  test.each([$queryReq, $bodyReq])('the object form validates %s', async (key) => {
    const api = papi('/', { [$POST]: { [key]: z.object({ n: z.number() }) } }).build();
    await expect(api.post({ query: {}, data: {} })).rejects.toBeInstanceOf(ValidationError);
  });
});

describe('declared errors', () => {
  const example = { error: '', code: 0 };
  const schema = z.object({ error: z.string().toUpperCase() });
  const failing = async (errorShape, body) => {
    const server = await answering(body, 422);
    return papi(server.url, { [$GET]: { [$error]: errorShape } }).build();
  };

  test('a body with every key of the example resolves', async () => {
    const api = await failing(example, '{"error":"no","code":1,"more":2}');
    expect(await api.get()).toEqual({ error: 'no', code: 1, more: 2 });
    expect(await api.get({ parse: 'full' })).toMatchObject({ status: 422, data: { error: 'no' } });
  });

  test('a body that passes the schema resolves as its output', async () => {
    expect(await (await failing(schema, '{"error":"no"}')).get()).toEqual({ error: 'NO' });
  });

  test.each([
    ['lacks a key', example, '{"error":"no"}'],
    ['has a key only by inheritance', { constructor: '' }, '{}'],
    ['is null', example, 'null'],
    ['fails the schema', schema, '{"error":1}'],
    ['is not JSON', z.string(), '<html>'],
    ['is empty', z.unknown(), ''],
    ['meets an empty example', {}, '{}'],
    ['meets a string example', 'oops', '"oops"'],
    ['meets a type alone', shape(), '{"error":"no"}'],
    ['meets no declaration', undefined, '{"error":"no"}'],
  ])('a body that %s rejects', async (_, errorShape, body) => {
    await expect((await failing(errorShape, body)).get()).rejects.toBeInstanceOf(HttpError);
  });

  test('under $query, $mutation and a parse other than JSON, it rejects', async () => {
    const { get } = await failing(example, '{"error":"no","code":1}');
    const runs = [get.$query().queryFn, get.$mutation().mutationFn, get.$mutation({ parse: 'raw' }).mutationFn];
    for (const run of [...runs, () => get({ parse: 'text' })]) {
      expect(await rejection(run())).toMatchObject({ status: 422, body: { error: 'no' } });
    }
  });

  test('a 2xx body that looks like the error is still checked as a response', async () => {
    const server = await serve((_, response) => json(response, { error: 'no', code: 1 }));
    const api = papi(server.url).get(z.object({ id: z.number() }), (e) => e.error(example));
    await expect(api.build().get()).rejects.toBeInstanceOf(ValidationError);
  });
});
