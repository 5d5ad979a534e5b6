import { openapiFromTable } from 'keyweave';
import { expect, test } from 'vitest';
import { answering } from '../../support/server.js';
import { createApi } from './version-1.gen.js';

// Users commit generated files. So this one is never generated again, and these results never change.

test('a file with a table of version 1 sends and reads as it always has', async () => {
  const server = await answering('1', 200, { 'content-type': 'text/plain' });
  const api = createApi(server.url);

  expect(await api.a.get({ query: { x: [1, 2] } })).toBe(1);
  expect(await api.a.post({ data: { at: { x: 1 } } })).toBe('1');
  expect(server.last()).toMatchObject({
    text: 'at%5Bx%5D=1',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
  await api.a.post({ data: { file: new Blob(['PNG']) } });
  expect(server.last().text).toContain('name="file"; filename="blob"\r\nContent-Type: image/png\r\n\r\nPNG');
  expect(await api.b('d/e').get({ query: { url: 'a/b' }, headers: { 'X-At': { x: 1 } } })).toBeInstanceOf(Blob);
  expect(server.last().headers['x-at']).toBe('x=1');
  expect(await api.b.me.get()).toBe(1);
  expect(await api.c([1, 2]).get()).toBe('1');
  await api.$path('/c/{ids}?v=1', { ids: [3] }).get();

  expect(server.requests.map(({ url }) => url)).toEqual([
    '/a/?x=1,2',
    '/a/',
    '/a/',
    '/b/d/e/?url=a/b',
    '/b/me/',
    '/c/;ids=1;ids=2?v=1',
    '/c/;ids=3?v=1',
  ]);
});

test('a table of a later version is refused, with what to do', () => {
  expect(() => openapiFromTable({ version: 2 }, '/api')).toThrow('Update keyweave');
});
