import { QueryClient } from '@tanstack/query-core';
import { HttpError, ParseError } from 'keyweave';
import { expect, test } from 'vitest';
import { binary, content, object, served, string } from '../generated.js';

const note = object({ id: string });

/** The GET of an operation with these responses. Its query tells the server what to answer. */
async function reading(responses) {
  const answer = ({ query }, response) =>
    response
      .writeHead(Number(query.get('status') ?? 200), { 'content-type': query.get('type') ?? 'text/plain' })
      .end(query.get('body'));
  return (await served({ '/x': { get: { responses } } }, { answer })).api.x.get;
}

const shown = async (value) => (value instanceof Blob ? { blob: await value.text() } : value);

test.each([
  [{ 'text/plain': string }, 'text/plain', '12', '12'],
  [{ 'application/xml': note }, 'application/xml', '<a/>', '<a/>'],
  [{ 'image/png': {} }, 'image/png', 'PNG', { blob: 'PNG' }],
  [{ 'text/csv': binary }, 'text/csv', 'a,b', { blob: 'a,b' }],
  [{ 'application/json': binary }, 'application/json', '{}', { blob: '{}' }],
  [{ '*/*': binary }, 'application/pdf', 'PDF', { blob: 'PDF' }],
  [{ '*/*': note }, 'application/json', '{"id":"1"}', { id: '1' }],
  [{ 'text/plain': note, 'application/json': note }, 'text/plain', '{"id":"1"}', { id: '1' }],
  [{ 'text/plain': string, 'application/json': string }, 'text/plain', '"a"', '"a"'],
  [{ 'text/plain': string, 'application/json': string }, 'application/json', '"a"', 'a'],
  [{ '*/*': string }, 'text/plain', '12', '12'],
  [{ 'application/json': {}, 'image/png': {} }, 'image/png', 'PNG', { blob: 'PNG' }],
  [{ 'application/json': {}, 'image/png': {} }, 'application/json', '12', 12],
  [{ 'application/json': { title: 'Response' }, 'text/csv': {} }, 'text/csv', '12', '12'],
  [{}, 'image/png', 'PNG', { blob: 'PNG' }],
  [{}, 'text/plain', 'OK', { blob: 'OK' }],
  [{}, 'application/json', '12', 12],
  [{ 'text/plain': string, 'application/json': string, 'application/pdf': string }, 'text/plain', '12', '12'],
  [
    { 'text/plain': string, 'application/json': string, 'application/pdf': string },
    'application/pdf',
    '%',
    { blob: '%' },
  ],
  [{ 'text/plain': string, 'application/json': string, 'text/csv': binary }, 'text/csv', 'a,b', { blob: 'a,b' }],
])(
  'where %j is declared, a %s answer %s gives %j, also in a query and under `full`',
  async (schemas, type, body, expected) => {
    const get = await reading({ 200: content(schemas) });
    const query = { type, body };
    expect(await shown(await get({ query }))).toEqual(expected);
    expect(await shown(await new QueryClient().fetchQuery(get.$query({ query })))).toEqual(expected);
    const full = await get({ query, parse: 'full' });
    expect([full.status, full.headers['content-type'], await shown(full.data)]).toEqual([200, type, expected]);
  },
);

test('where JSON is declared beside text, an answer that is not JSON is an error', async () => {
  const get = await reading({ 200: content({ 'text/html': string, 'application/json': note }) });
  await expect(get({ query: { type: 'text/html', body: '<p>' } })).rejects.toThrow(ParseError);
});

test('statuses that differ are each read as they are declared', async () => {
  const get = await reading({
    200: content({ 'application/pdf': binary }),
    202: content({ 'application/json': note }),
    204: {},
  });
  expect(await shown(await get({ query: { type: 'application/pdf', body: 'PDF' } }))).toEqual({ blob: 'PDF' });
  expect(await get({ query: { status: 202, type: 'application/json', body: '{"id":"1"}' } })).toEqual({ id: '1' });
  expect(await get({ query: { status: 204 } })).toBeUndefined();
});

test("a call's own `parse` wins, and a failure's body is still JSON", async () => {
  for (const schemas of [{ 'image/png': binary }, { '*/*': string }]) {
    const get = await reading({ 200: content(schemas) });
    expect(await get({ query: { body: '12' }, parse: 'json' })).toBe(12);
    const failure = await get({ query: { status: 404, body: '{"id":"1"}' } }).catch((error) => error);
    expect(failure).toBeInstanceOf(HttpError);
    expect(failure.body).toEqual({ id: '1' });
  }
});

test('an implied `parse` is in the key of a call, and not in that of the endpoint', async () => {
  const get = await reading({ 200: content({ 'image/png': binary }) });
  expect(get.$use()).toEqual(['x', { method: 'GET', parse: 'blob' }]);
  expect(get.$use({ parse: 'blob' })).toEqual(get.$use());
  expect(get.$get()).toEqual(['x', { method: 'GET' }]);
});

test('a 200 with no declared content gives nothing if it is empty, and JSON if it has no type', async () => {
  expect(await (await reading({ 200: {} }))({ query: { type: 'text/html' } })).toBeUndefined();
  const answer = (request, response) => response.end('12');
  const { api } = await served({ '/x': { get: { responses: { 200: {} } } } }, { answer });
  expect(await api.x.get()).toBe(12);
});

test.each([
  [undefined, undefined, /^application\/json,.*image\/\*/],
  [() => ({ 'x-a': '1' }), undefined, /^application\/json,/],
  [{ Accept: 'text/csv' }, undefined, /^text\/csv$/],
  [async () => ({ accept: 'text/csv' }), undefined, /^text\/csv$/],
  [undefined, { accept: 'text/csv' }, /^text\/csv$/],
])(
  'where the answer decides, JSON is asked for first, unless an `accept` is given: %#',
  async (headers, own, accept) => {
    const { api, server } = await served({ '/x': { get: { responses: { 200: {} } } } }, { options: { headers } });
    await api.x.get({ headers: own });
    expect(server.last().headers.accept).toMatch(accept);
  },
);
