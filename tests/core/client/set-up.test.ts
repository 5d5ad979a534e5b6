import { NetworkError, openapi, papi, retry, retryTransient } from 'keyweave';
import nodeFetch from 'node-fetch';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { rejection } from '../../support/async';
import { json, serve } from '../../support/server';

afterEach(() => void vi.restoreAllMocks());

describe('a mistake in the set-up is a TypeError that is not retried', () => {
  const addHeader = (name, value) => (request, next) => next({ ...request, headers: new Headers([[name, value]]) });
  async function readFirst(request, next) {
    const response = await next(request);
    await response.text();
    return response;
  }

  test.each([
    ['a relative base URL', () => '/api', {}, 'base URL'],
    ['the same under a wrapper of fetch', () => '/api', { fetch: (url, init) => fetch(url, init) }, 'base URL'],
    ['the same under node-fetch', () => '/api', { fetch: nodeFetch }, 'base URL'],
    ['a host with no scheme', (url) => url.replace('http://127.0.0.1', 'localhost'), {}, 'base URL'],
    ['a password in the URL', (url) => url.replace('//', '//user:SECRET@'), {}, 'URL'],
    ['an option that fetch refuses', String, { credentials: 'always' }, 'option'],
    ['a control character in a header', String, { headers: { 'x-token': 'SECRET\x01' } }, '"x-token"'],
    ['a control character in the apiKey', String, { apiKey: 'SECRET\x7f' }, '"authorization"'],
    ["the same in a middleware's header", String, { middleware: [addHeader('x-a', 'SECRET\x01')] }, 'header'],
    ['a fetch that is no function', String, { fetch: {} }, '"fetch"'],
    ['a fetch that returns nothing', String, { fetch: async () => {} }, '"fetch" must return a Response'],
    ['a fetch that returns the body', String, { fetch: async () => ({ status: 200 }) }, '"fetch" must return'],
    ['a middleware that returns nothing', String, { middleware: [async () => {}] }, '"middleware" must return'],
    ['a middleware that reads the body', String, { middleware: [readFirst] }, 'clone'],
  ])('%s', async (_, baseOf, options, advice) => {
    const delay = vi.fn(() => 0);
    const middleware = [retry({ delay }), ...(options.middleware ?? [])];
    const error = await rejection(openapi(baseOf((await serve()).url), { ...options, middleware }).posts.get());
    expect([error.constructor, delay.mock.calls, retryTransient(0, error)]).toEqual([TypeError, [], false]);
    expect(error.message).toMatch(/^GET \/posts: /);
    expect(error.message).toContain(advice);
    expect(error.message).not.toContain('SECRET');
  });

  test('but a fetch that takes relative URLs may still lose its connection', async () => {
    const server = await serve((_, response) => response.destroy());
    const api = openapi('/api', { fetch: (url, init) => fetch(server.url + url, init) });
    await expect(api.get()).rejects.toBeInstanceOf(NetworkError);
  });
});

test("a call's own fetch replaces the client's, and is no part of its key", async () => {
  const api = openapi('/api', { fetch: async () => Response.json('client') });
  const fetch = vi.fn(async () => Response.json('own'));
  const query = api.a.get.$query({ fetch });
  expect([await api.a.get({ fetch }), await query.queryFn(), await api.a.get()]).toEqual(['own', 'own', 'client']);
  expect(fetch.mock.calls[0]).toEqual(['/api/a', { method: 'GET', headers: expect.any(Headers) }]);
  expect(query.queryKey).toEqual(api.a.get.$use());
});

test("build's baseUrl replaces papi's for that client alone", async () => {
  const server = await serve();
  const definition = papi('/api').path('posts', (p) => p.get({}));
  const api = definition.build({ baseUrl: new URL('/internal/', server.url) });
  await api.posts.get();
  expect([server.last().url, definition.build({ baseUrl: undefined }).posts.$url()]).toEqual([
    '/internal/posts',
    '/api/posts',
  ]);
  expect(api.posts.get.$use()).toEqual(definition.build().posts.get.$use());
});

describe('Accept', () => {
  test('asks for JSON first, so a server that has an HTML form gives its 422', async () => {
    const server = await serve(({ method, headers: { accept } }, response) => {
      if (method === 'GET') response.end('<form>');
      else if (accept.startsWith('application/json') && !accept.includes('*/*')) json(response, { title: 'no' }, 422);
      else response.writeHead(302, { location: '/form' }).end();
    });
    for (const parse of ['json', 'full']) {
      expect(await rejection(openapi(server.url).post({ parse }))).toMatchObject({ status: 422 });
    }
    expect(server.last().headers.accept).toMatch(/application\/\*;q=.*text\/\*;q=/);
  });

  test.each([
    [{}, { parse: 'blob' }, '*/*'],
    [{}, { parse: 'text' }, '*/*'],
    [{}, { headers: { Accept: undefined } }, '*/*'],
    [{}, { headers: { Accept: 'text/csv' } }, 'text/csv'],
    [{ headers: { Accept: 'application/vnd.api+json' } }, {}, 'application/vnd.api+json'],
  ])('with the options %j and the call %j is %s', async (options, call, accept) => {
    const server = await serve();
    await openapi(server.url, options).get(call);
    expect(server.last().headers.accept).toBe(accept);
  });
});

describe('a redirect', () => {
  async function redirecting(locationOf) {
    const server = await serve(({ path, url }, response) =>
      path.endsWith('/') ? json(response, []) : response.writeHead(301, { location: locationOf(url) }).end(),
    );
    return [openapi(server.url), vi.spyOn(console, 'warn').mockImplementation(() => {})];
  }

  test('of a write to its own URL plus a slash is warned of once', async () => {
    const [api, warn] = await redirecting((url) => url.replace('?', '/?'));
    await api.notes.get({ query: { key: 'SECRET' } });
    expect(warn).not.toHaveBeenCalled();
    await api.notes.post({ query: { key: 'SECRET' } });
    await api.notes.post({ query: { key: 'SECRET' } });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^POST \/notes: .*trailingSlash/)]]);
    expect(warn.mock.calls.join()).not.toContain('SECRET');
  });

  test('to another place is not', async () => {
    const [api, warn] = await redirecting(() => '/archive/notes/');
    await api.notes.post();
    expect(warn).not.toHaveBeenCalled();
  });
});
