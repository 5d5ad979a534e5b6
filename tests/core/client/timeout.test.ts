import { NetworkError, openapi, timeout } from 'keyweave';
import { afterEach, expect, test, vi } from 'vitest';
import { rejection } from '../../support/async';
import { answering, json, serve } from '../../support/server';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const limited = (url, ms, options?) => openapi(url, { middleware: [timeout(ms)], ...options });

test.each([
  ['the headers', () => {}],
  ['the body', (response) => response.writeHead(200).write('[')],
])("waiting for %s ends in the platform's TimeoutError, even after a collection", async (_, start) => {
  const server = await serve((_, response) => start(response));
  const result = rejection(limited(server.url, 500).get({ signal: new AbortController().signal }));
  await vi.waitFor(() => expect(server.requests).toHaveLength(1));
  gc();
  expect(await result).toBeInstanceOf(DOMException);
  expect((await result).name).toBe('TimeoutError');
  await vi.waitFor(() => expect(server.last().dropped).toBe(true));
});

test('it holds for a raw body, and for a fetch that ignores its signal', async () => {
  const stalled = await limited('', 20, { fetch: async () => new Response(new ReadableStream()) }).get({
    parse: 'raw',
  });
  expect((await rejection(stalled.text())).name).toBe('TimeoutError');
  expect((await rejection(limited('', 20, { fetch: () => new Promise(() => {}) }).get())).name).toBe('TimeoutError');
});

test('a response in time is unchanged', async () => {
  const large = 'x'.repeat(3_000_000);
  const server = await serve(({ path }, response) =>
    path === '/' ? response.writeHead(302, { location: '/new' }).end() : json(response, large, 201),
  );
  const response = await limited(server.url, Infinity).get({ parse: 'raw' });
  expect(response).toMatchObject({ status: 201, statusText: 'Created', url: `${server.url}/new`, redirected: true });
  expect((await response.json()) === large).toBe(true);
  expect(await limited((await answering(undefined, 204)).url, 5000).get()).toBeUndefined();
  expect(await rejection(limited((await answering('1', 999)).url, 5000).get())).toMatchObject({ status: 999, body: 1 });
});

test("the caller's abort and a cut-off body keep their own errors", async () => {
  const controller = new AbortController();
  const silent = await serve(() => controller.abort('mine'));
  expect(await rejection(limited(silent.url, 5000).get({ signal: controller.signal }))).toBe('mine');
  const cut = await serve((_, response) => response.writeHead(200).write('[', () => response.destroy()));
  await expect(limited(cut.url, 5000).get()).rejects.toBeInstanceOf(NetworkError);
});

test('its timer never keeps a process alive', async () => {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  const fetch = async () => Response.json(timers.mock.results.map(({ value }) => value.hasRef()));
  expect(await limited('', 5000, { fetch }).get()).toEqual([false]);
});

test.each([-1, NaN, undefined])('the duration %o is refused', (ms) => expect(() => timeout(ms)).toThrow(TypeError));
