import { expect, test } from 'vitest';
import { list, served, string } from '../generated.js';

const slug = (name, more) => ({ parameters: [{ in: 'path', name, required: true, schema: string, ...more }] });
const urls = (server) => server.requests.map(({ url }) => url);

test('a trailing slash on every path is a habit, and needs no entry', async () => {
  const { api, server, text } = await served({ '/notes/': { get: {}, post: {} }, '/notes/{id}/': { get: slug('id') } });
  await api.notes.post();
  await api.notes(5).get({ query: { page: 2 } });
  expect(urls(server)).toEqual(['/notes/', '/notes/5/?page=2']);
  expect(api.notes(5).$url()).toBe(`${server.url}/notes/5/`);
  expect(text).not.toContain('operations: {');
});

test('a trailing slash on some paths is sent for those alone', async () => {
  const { api, server } = await served({
    '/users/{id}/': { get: slug('id'), delete: slug('id') },
    '/users/me': { get: {} },
    '/a': { get: {} },
    '/b': { get: {} },
  });
  await api.users('ada').get();
  await api.users.me.get();
  await api.users('me').delete();
  await api.a.get();
  expect(urls(server)).toEqual(['/users/ada/', '/users/me', '/users/me/', '/a']);
});

test('of two spellings, dots reach the bare one and `$path` each', async () => {
  const { api, server } = await served({
    '/a/': { get: {} },
    '/a': { get: {} },
    '/b/': { get: {} },
    '/c/': { get: {} },
    '/d/': { get: {} },
  });
  await api.a.get();
  await api.$path('/a/').get();
  await api.$path('/a').get();
  expect(urls(server)).toEqual(['/a', '/a/', '/a']);
});

test("a path's own query is joined with the call's, and what follows `#` is dropped", async () => {
  const { api, server } = await served({
    '/messages': { post: {} },
    '/messages?beta=true': { post: {} },
    '/search?type=user': { get: {} },
    '/#Action=List': { get: {} },
    '/buckets/{name}#acl': { get: slug('name') },
  });
  await api.$path('/messages?beta=true').post({ query: { n: 1 } });
  await api.messages.post({ query: { n: 1 } });
  await api.search.get({ query: { q: 'a' } });
  await api.$path('/#Action=List').get({ query: { n: 1 } });
  await api.buckets('b').get();
  expect(urls(server)).toEqual([
    '/messages?beta=true&n=1',
    '/messages?n=1',
    '/search?type=user&q=a',
    '/?n=1',
    '/buckets/b',
  ]);
  expect(api.search.get.$use({ query: { q: 'a' } })).toEqual([
    'search',
    { method: 'GET', query: { type: 'user', q: 'a' } },
  ]);
});

test('a name is sent as it is spelt, and a slug is encoded', async () => {
  const { api, server } = await served({ '/a,b=c/{id}': { get: slug('id') } });
  await api['a,b=c']('d,e/f').get();
  expect(urls(server)).toEqual(['/a,b=c/d%2Ce%2Ff']);
});

test.each([
  ['/files/{name}', { 'x-multi-segment': true }],
  ['/files/{+name}', {}],
  ['/files/{name=**}', {}],
  ['/files/{name*}', {}],
])('%s %j keeps the slashes of its slug, and refuses segments that lead elsewhere', async (path, marks) => {
  const { api, server } = await served({ [path]: { get: slug('name', marks) } });
  await api.files('docs/a b?.md').get();
  await api.$path(path, { name: 'docs/%2F' }).get();
  for (const name of ['a/../b', './a', 'a//b', '/a', 'a/']) {
    await expect(api.files(name).get()).rejects.toThrow('"name" may span segments, but none may be empty');
  }
  expect(urls(server)).toEqual(['/files/docs/a%20b%3F.md', '/files/docs/%252F']);
  expect(api.files('docs/a.md').get.$use()).toEqual(['files', 'docs/a.md', { method: 'GET' }]);
});

test('only the operation that says so keeps slashes', async () => {
  const { api, server } = await served({
    '/refs/{ref}': { get: slug('ref', { 'x-multi-segment': true }), delete: slug('ref') },
    '/v1/{name=shelves/*}:move': { post: {} },
  });
  await api.refs('a/b').get();
  await api.refs('a/b').delete();
  await api.$path('/v1/{name=shelves/*}:move', { name: 'shelves/1' }).post();
  expect(urls(server)).toEqual(['/refs/a/b', '/refs/a%2Fb', '/v1/shelves/1:move']);
});

test('a path with a query never takes the place of one whose slug has another name', async () => {
  const { api, server } = await served({
    '/buckets/{bucket}': { delete: slug('bucket') },
    '/buckets/{name}?policy': { delete: slug('name') },
  });
  await api.buckets('b').delete();
  await api.$path('/buckets/{name}?policy', { name: 'b' }).delete();
  expect(urls(server)).toEqual(['/buckets/b', '/buckets/b?policy']);
});

test("`$url` is that of the GET, also where only another verb's URL is an exception", async () => {
  const tags = (explode) => ({ parameters: [{ in: 'query', name: 'tags', explode, schema: list() }] });
  const { api, server } = await served({
    '/files': { get: {} },
    '/files?uploads': { post: {} },
    '/notes': { get: tags(true), delete: tags(false) },
  });
  const query = { tags: ['a', 'b'] };
  expect(api.files.$url()).toBe(`${server.url}/files`);
  expect(api.notes.$url({ query })).toBe(`${server.url}/notes?tags=a&tags=b`);
  expect(api.$path('/notes').$url({ query })).toBe(`${server.url}/notes?tags=a&tags=b`);
});

test.each([
  ['label', '/reports/5.json'],
  ['matrix', '/reports/5;format=json'],
])('a parameter in the %s style may follow another directly', async (style, url) => {
  const parameters = [...slug('id').parameters, ...slug('format', { style }).parameters];
  const { api, server } = await served({ '/reports/{id}{format}': { get: { parameters } } });
  await api.$path('/reports/{id}{format}', { id: 5, format: 'json' }).get();
  expect(urls(server)).toEqual([url]);
});

test('a style never makes a segment that leads elsewhere', async () => {
  const labels = slug('tags', { style: 'label', explode: true, schema: list() });
  const { api, server } = await served({ '/notes/tags/{tags}': { delete: labels } });
  await expect(api.notes.tags(['', '']).delete()).rejects.toThrow('"tags" would be sent as ".."');
  expect(server.requests).toEqual([]);
});
