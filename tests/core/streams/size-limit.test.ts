import { gzipSync } from 'node:zlib';
import { HttpError, NetworkError, openapi, ParseError, retry, sizeLimit, stream, timeout } from 'keyweave';
import nodeFetch from 'node-fetch';
import { expect, test } from 'vitest';
import { rejection } from '../../support/async';
import { json } from '../../support/server';
import { allData, cut, eventually, flood, open, scripted, status, whole } from './feeds';

const limited = (handlers, middleware = [sizeLimit(100)]) => scripted(handlers, { middleware });
const declaring =
  (size, code = 200) =>
  (response) =>
    response.writeHead(code, { 'content-length': size }).flushHeaders();
const growing = (code) => (response) => flood(response.writeHead(code), 'x'.repeat(64_000));
const zipped = (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('1'.repeat(101)));

test('a response of just that size passes as it is', async () => {
  const text = 'x'.repeat(98);
  const { api, url } = await limited([
    status(302, { location: '/moved' }),
    (response) => json(response, text, 201, { etag: 'a' }),
  ]);
  const response = await api.file.get({ parse: 'raw' });
  expect(response).toMatchObject({ status: 201, statusText: 'Created', redirected: true, url: `${url}/moved` });
  expect([response.headers.get('etag'), await response.json()]).toEqual(['a', text]);
});

test.each(['json', 'text', 'blob', 'arrayBuffer'])(
  'as %s, a larger one is cancelled with a ParseError',
  async (parse) => {
    const { api, requests } = await limited([declaring(101), growing(200)]);
    for (const error of [await rejection(api.file.get({ parse })), await rejection(api.file.get({ parse }))]) {
      expect(error).toBeInstanceOf(ParseError);
      expect(error.message).toMatch(/^GET \/file: .*sizeLimit.* 100 bytes/);
    }
    await eventually(() => requests.map(({ dropped }) => dropped)).toEqual([true, true]);
  },
);

test('a raw response comes at once, and its body fails when it has grown too large', async () => {
  let answer;
  const { api, last } = await limited([(response) => (answer = open(response, 'a'))]);
  const reader = (await api.file.get({ parse: 'raw' })).body.getReader();
  expect((await reader.read()).value).toHaveLength(1);
  answer.write('x'.repeat(100));
  expect(await rejection(reader.read())).toBeInstanceOf(ParseError);
  await eventually(() => last().dropped).toBe(true);
});

test("it limits node-fetch's responses too", async () => {
  const { api, last } = await limited([(response) => json(response, 1), growing(200)]);
  expect(await api.file.get({ fetch: nodeFetch })).toBe(1);
  expect(await rejection(api.file.get({ fetch: nodeFetch }))).toBeInstanceOf(ParseError);
  await eventually(() => last().dropped).toBe(true);
});

test('it counts decompressed bytes', async () => {
  expect(await rejection((await limited([zipped])).api.file.get())).toBeInstanceOf(ParseError);
});

test('it is not retried, wherever it stands', async () => {
  for (const middleware of [
    [retry(2), timeout(60_000), sizeLimit(100)],
    [sizeLimit(100), retry(2), timeout(60_000)],
  ]) {
    const { api, requests } = await limited([growing(200)], middleware);
    expect([(await rejection(api.file.get())).name, requests.length]).toEqual(['ParseError', 1]);
  }
});

test('a failure stays an HttpError, with its body only if that is small and whole', async () => {
  const cutOff = (response) => cut(response.writeHead(400));
  const { api } = await limited([(response) => json(response, 'no', 400), declaring(101, 400), growing(700), cutOff]);
  for (const expected of [
    [400, 'no'],
    [400, undefined],
    [700, undefined],
    [400, undefined],
  ]) {
    const error = await rejection(api.file.get());
    expect([error.constructor, error.status, error.body]).toEqual([HttpError, ...expected]);
  }
});

test('a cut stays a NetworkError, and an abort throws its reason', async () => {
  const controller = new AbortController();
  const stalling = (response) => (open(response, '1'), setTimeout(() => controller.abort('stop'), 20));
  const { api } = await limited([(response) => cut(open(response)), stalling]);
  expect(await rejection(api.file.get())).toBeInstanceOf(NetworkError);
  expect(await rejection(api.file.get({ signal: controller.signal }))).toBe('stop');
});

test('a HEAD may declare any size', async () => {
  const { api } = await limited([status(200, { 'content-length': 1e9 })]);
  expect((await api.file.head({ parse: 'full' })).headers['content-length']).toBe('1000000000');
});

test("a stream is not limited, but its failure's body is", async () => {
  const { api } = await limited([whole('data: 1\n\n'.repeat(100)), growing(500)]);
  expect(await allData(stream(api.chat.post))).toHaveLength(100);
  expect(await rejection(allData(stream(api.chat.post)))).toMatchObject({ status: 500, body: undefined });
});

test('a limit that is no amount is refused', () => {
  for (const bytes of [undefined, -1, NaN, '1mb']) {
    expect(() => openapi('/', { middleware: [sizeLimit(bytes)] })).toThrow(/sizeLimit/);
  }
});
