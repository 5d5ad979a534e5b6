import { HttpError, NetworkError, openapi, retry, timeout } from 'keyweave';
import { afterEach, expect, test, vi } from 'vitest';
import { rejection } from '../../support/async';
import { answering, json, serve } from '../../support/server';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const atOnce = (options?) => retry({ limit: 2, delay: () => 0, ...options });

/** The waits between the attempts of a GET that always gets a 503, on a fake clock. */
async function waits(middleware, headers?) {
  vi.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
  const times = [];
  const fetch = async () => (times.push(Date.now()), new Response('', { status: 503, headers }));
  const result = rejection(openapi('', { fetch, middleware: [middleware] }).get());
  await vi.runAllTimersAsync();
  expect((await result).status).toBe(503);
  return times.slice(1).map((time, index) => time - times[index]);
}

test.each([0, 1, 3])('a limit of %i counts retries', async (limit) => {
  expect(await waits(retry(limit))).toHaveLength(limit);
});

test.each([-1, NaN, '2'])('the limit %o is refused', (limit) => expect(() => retry(limit)).toThrow(TypeError));

test.each([
  ...[408, 429, 500, 502, 503, 504].map((status) => [status, 3]),
  ...[400, 401, 404, 501].map((status) => [status, 1]),
])('the status %i is sent %i times', async (status, attempts) => {
  const server = await answering('"last"', status);
  expect(await rejection(openapi(server.url, { middleware: [atOnce()] }).get())).toMatchObject({
    status,
    body: 'last',
  });
  expect(server.requests).toHaveLength(attempts);
});

test.each(Object.entries({ get: 3, head: 3, options: 3, put: 3, delete: 3, post: 1, patch: 1 }))(
  '%s is sent %i times',
  async (verb, attempts) => {
    const server = await answering('', 500);
    await expect(openapi(server.url, { middleware: [atOnce()] })[verb]()).rejects.toBeInstanceOf(HttpError);
    expect(server.requests).toHaveLength(attempts);
  },
);

test('methods and statuses replace the defaults, and the body is sent whole each time', async () => {
  const server = await answering('', 409);
  const api = openapi(server.url, { middleware: [atOnce({ methods: ['post'], statuses: [409] })] });
  await rejection(api.post({ data: new Blob(['whole']) }));
  await rejection(api.get());
  expect(server.requests.map(({ text }) => text)).toEqual(['whole', 'whole', 'whole', '']);
});

test('a stream is never replayed', async () => {
  const server = await answering('', 503);
  await rejection(openapi(server.url, { middleware: [atOnce()] }).put({ data: new Blob(['a']).stream() }));
  expect(server.requests).toHaveLength(1);
});

test('a network error and a timeout of one attempt are retried', async () => {
  let attempts = 0;
  const server = await serve((_, response, count) => (count === 1 ? response.destroy() : json(response, 'third')));
  const hangOnce = (request, next) => (++attempts === 2 ? new Promise(() => {}) : next(request));
  expect(await openapi(server.url, { middleware: [atOnce(), timeout(1000), hangOnce] }).get()).toBe('third');
  expect(attempts).toBe(3);
});

test("a middleware's own error, and a body that fails after the headers, are not", async () => {
  const broken = vi.fn(() => Promise.reject(new RangeError()));
  await expect(openapi('', { middleware: [atOnce(), broken] }).get()).rejects.toBeInstanceOf(RangeError);
  const server = await serve((_, response) => response.writeHead(200).write('[', () => response.destroy()));
  await expect(openapi(server.url, { middleware: [atOnce()] }).get()).rejects.toBeInstanceOf(NetworkError);
  expect([broken.mock.calls.length, server.requests.length]).toEqual([1, 1]);
});

test('what inner middleware adds to the headers does not pile up', async () => {
  const server = await answering('', 503);
  const tag = (request, next) => (request.headers.append('x-tag', 'a'), next(request));
  await rejection(openapi(server.url, { middleware: [atOnce(), tag] }).get());
  expect(server.requests.map(({ headers }) => headers['x-tag'])).toEqual(['a', 'a', 'a']);
});

test('the back-off doubles, with jitter', async () => {
  vi.spyOn(Math, 'random').mockReturnValue(0);
  expect(await waits(retry(3))).toEqual([300, 600, 1200]);
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  expect(await waits(retry(3))).toEqual([225, 450, 900]);
});

test.each([
  [undefined, [10, 20]],
  ['nonsense 1', [10, 20]],
  ['-1', [10, 20]],
  ['2', [2000, 2000]],
  ['60', [60_000, 60_000]],
  ['61', []],
  ['Tue, 01 Jan 2030 00:00:30 GMT', [30_000, 0]],
  ['Tue Jan  1 00:00:30 2030', [30_000, 0]],
  ['Tue, 01 Jan 2030 00:01:01 GMT', []],
])('with Retry-After %s the waits are %j', async (value, expected) => {
  const middleware = retry({ limit: 2, delay: (attempt) => attempt * 10 });
  expect(await waits(middleware, value && { 'retry-after': value })).toEqual(expected);
});

test('an abort ends the wait at once, and clears its timer', async () => {
  vi.useFakeTimers();
  const controller = new AbortController();
  const fetch = vi.fn(async () => new Response('', { status: 503 }));
  const result = rejection(openapi('', { fetch, middleware: [retry(2)] }).get({ signal: controller.signal }));
  await vi.advanceTimersByTimeAsync(1);
  controller.abort('enough');
  expect([await result, fetch.mock.calls.length, vi.getTimerCount()]).toEqual(['enough', 1, 0]);
});

test.each([[[]], [[timeout(60_000)]]])('a dropped response frees its socket', async (inner) => {
  const server = await serve((_, response, count) =>
    count === 1 ? response.writeHead(503).write('…') : json(response, 1),
  );
  expect(await openapi(server.url, { middleware: [atOnce(), ...inner] }).get()).toBe(1);
  await vi.waitFor(() => expect(server.requests[0].dropped).toBe(true));
});
