import { QueryClient } from '@tanstack/query-core';
import { openapi } from 'keyweave';
import { describe, expect, test } from 'vitest';

const api = openapi('/v1');

describe("a path's own query", () => {
  test.each([
    ['/messages?beta=true', { n: 1 }, '/v1/messages?beta=true&n=1'],
    ['/messages?beta=true', undefined, '/v1/messages?beta=true'],
    ['/messages/?to=a/b', { n: 1 }, '/v1/messages/?to=a/b&n=1'],
    ['/messages?to={to}', {}, '/v1/messages?to=a%26b'],
    ['/messages#top', { n: 1 }, '/v1/messages?n=1'],
  ])('%s with %j is %s', (template, query, url) => {
    expect(api.$path(template, { to: 'a&b' }).$url({ query })).toBe(url);
  });

  test("follows the base URL's, and stays behind further segments", () => {
    const node = openapi('/v1?key=1', { trailingSlash: true }).$path('/messages?beta=true')(5);
    expect(node.$url({ query: { n: 1 } })).toBe('/v1/messages/5/?key=1&beta=true&n=1');
  });

  test('has the key of the same request, however it is written', () => {
    const key = ['messages', { method: 'GET', query: { beta: 'true', n: '1' } }];
    expect(api.$path('/messages?beta=true').get.$use({ query: { n: 1 } })).toEqual(key);
  });
});

describe('a write to a path with a format or an action', () => {
  const reads = `/notes.json /notes/5.json /notes/5 /notes/6.json /notes/5/tags.json
    /topics /topics/5 /topics/5/posts /topics/6 /users/jo`.split(/\s+/);

  test.each([
    ['/notes/5.json', ['/notes.json', '/notes/5.json', '/notes/5', '/notes/5/tags.json']],
    ['/notes/5/tags.json', ['/notes.json', '/notes/5.json', '/notes/5', '/notes/5/tags.json']],
    ['/notes.json', ['/notes.json', '/notes/5.json', '/notes/5', '/notes/6.json', '/notes/5/tags.json']],
    ['/topics/5:publish', ['/topics', '/topics/5', '/topics/5/posts']],
    ['/topics:batchDelete', ['/topics', '/topics/5', '/topics/5/posts', '/topics/6']],
    ['/users/jo.doe', []],
    ['/users/{id}', []],
  ])('%s outdates %j', (path, expected) => {
    const client = new QueryClient();
    for (const read of reads) client.setQueryData(api.$path(read).get.$use(), read);
    const { invalidates, mutationKey } = api.$path(path, { id: 'jo:doe' }).post.$mutation();
    const outdated = invalidates.flatMap((queryKey) => client.getQueriesData({ queryKey }).map(([, read]) => read));
    expect(new Set(outdated)).toEqual(new Set(expected));
    expect(mutationKey.slice(0, -1)).toEqual(path.replace('{id}', 'jo:doe').split('/').slice(1));
  });
});

// In quadratic time this would take minutes, and so outlast the limit of any test.
test('a key holds 100,000 ids in their order', () => {
  const id = Array.from({ length: 100_000 }, (_, index) => `${index}`);
  expect(api.get.$use({ query: { id } })[0].query.id.join()).toBe(id.join());
});
