import { inspect } from 'node:util';
import { dehydrate, MutationObserver, QueryClient } from '@tanstack/query-core';
import { stringify, uneval } from 'devalue';
import { ApiError, HttpError, isHttpError, openapi, papi } from 'keyweave';
import { deserialize, serialize } from 'seroval';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { rejection } from '../../support/async';
import { answering } from '../../support/server';

const cookies = { 'set-cookie': ['sid=SECRET; HttpOnly', 'theme=SECRET'] };

const failures = {
  HttpError: async () => openapi((await answering('{"why":"SECRET"}', 500, cookies)).url).get(),
  ParseError: async () => openapi((await answering('SECRET', 200, cookies)).url).get(),
  NetworkError: () => openapi('', { fetch: () => Promise.reject(new TypeError('No answer from ?key=SECRET')) }).get(),
  ValidationError: async () =>
    papi((await answering('"SECRET"')).url)
      .get(v.number())
      .build()
      .get(),
  TypeError: () => openapi('/api?key=SECRET').get(),
};

/** devalue refuses any error, so apps give it a reducer, here one that takes all that the error owns. */
const ownProperties = (error) =>
  error instanceof Error && Object.getOwnPropertyNames(error).map((name) => [name, error[name]]);

describe.each(Object.entries(failures))('a %s', (name, fail) => {
  test('shows no secret to a serialiser or a logger', async () => {
    const error = await rejection(fail());
    const texts = [
      serialize(error),
      stringify(error, { Error: ownProperties }),
      inspect(structuredClone(error), { showHidden: true, depth: 9 }),
      inspect(error, { depth: 9 }),
    ];
    for (const text of texts) expect(text).toContain('GET /');
    expect([...texts, JSON.stringify(error)].join()).not.toContain('SECRET');
    expect(() => uneval(error)).toThrow(/non-POJO/);
    expect(deserialize(serialize(error)).name).toBe(name);
    expect(inspect(error)).toContain(name);
  });
});

test('a program still reads every detail, of each error its own, also through a proxy', async () => {
  const [http, parse, network, validation] = await Promise.all(
    Object.values(failures).map((fail) => rejection(fail())),
  );
  const other = new HttpError('Other', { status: 404, headers: new Headers(), body: 'other' });
  expect([new Proxy(http, {}).body, other.body]).toEqual([{ why: 'SECRET' }, 'other']);
  expect(http.headers.getSetCookie()).toEqual(cookies['set-cookie']);
  expect([parse.body, parse.cause.name, 'cause' in network]).toEqual(['SECRET', 'SyntaxError', true]);
  expect([network.cause.name, validation.issues[0].input]).toEqual(['TypeError', 'SECRET']);
  expect([Object.getPrototypeOf(http), http instanceof ApiError]).toEqual([HttpError.prototype, true]);
});

test('a serialised HttpError is known by its name and status, and has no body', async () => {
  const copy = deserialize(serialize(await rejection(failures.HttpError())));
  expect([isHttpError(copy), isHttpError(copy, 500), isHttpError(copy, 404)]).toEqual([true, true, false]);
  expect([copy.body, copy.headers]).toEqual([undefined, undefined]);
  expect(isHttpError({ name: 'HttpError' })).toBe(false);
});

describe("parse: 'full'", () => {
  test('keeps cookies out of queries and mutations', async () => {
    const api = openapi((await answering('1', 200, { ...cookies, 'x-total': '9' })).url);
    const client = new QueryClient();
    await client.fetchQuery(api.get.$query({ parse: 'full' }));
    await new MutationObserver(client, api.post.$mutation({ parse: 'full' })).mutate();
    const state = JSON.stringify(dehydrate(client, { shouldDehydrateMutation: () => true }));
    expect(state.match(/x-total/g)).toHaveLength(2);
    expect(state).not.toMatch(/SECRET|cookie/);
  });

  test.each([200, 422])('gives a direct call every cookie of a %i', async (status) => {
    const { url } = await answering('{"error":"no"}', status, cookies);
    const api = papi(url).get({}, (e) => e.error({ error: '' }));
    const { headers } = await api.build().get({ parse: 'full' });
    expect(headers['set-cookie']).toBe('sid=SECRET; HttpOnly, theme=SECRET');
  });
});

test.each([
  [v.string(), 4111111111111111],
  [v.pipe(v.number(), v.maxValue(9)), 4111111111111111],
  [
    v.custom(
      () => false,
      ({ input }) => `${input} is taken`,
    ),
    '4111111111111111',
  ],
])('a message names the field that a schema refused, and no value (%#)', async (card, value) => {
  const api = papi('/').post({}, (e) => e.bodyReq(v.object({ card })));
  const { message } = await rejection(api.build().post({ data: { card: value } }));
  expect(message).toContain('data.card');
  expect(message).not.toContain('4111');
});
