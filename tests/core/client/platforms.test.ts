import { bearer, NetworkError, openapi, retry, timeout } from 'keyweave';
import nodeFetch from 'node-fetch';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { STREAMED } from '../../../core/client/middleware/streamed';
import { rejection } from '../../support/async';
import { json, serve } from '../../support/server';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

const stalling = () => serve((_, response) => response.writeHead(200).write('['));

describe('node-fetch', () => {
  test('works through all three middlewares', async () => {
    const server = await serve((_, response, count) => json(response, count, [503, 401, 200][count - 1]));
    const middleware = [bearer({ token: () => 't', refresh() {} }), retry({ delay: () => 0 }), timeout(60_000)];
    expect(await openapi(server.url, { fetch: nodeFetch, middleware }).put({ data: 1 })).toBe(3);
  });

  test.each(['json', 'blob'])('a %s body that stalls is a TimeoutError that names the call', async (parse) => {
    const server = await stalling();
    const api = openapi(`${server.url}?key=SECRET`, { fetch: nodeFetch, middleware: [timeout(200)] });
    const error = await rejection(api.posts(5).get({ parse }));
    expect([error.name, error.message]).toEqual(['TimeoutError', 'GET /posts/5: timed out after 200 ms.']);
  });

  test('a body that is cut off is a NetworkError', async () => {
    const server = await serve((_, response) => response.writeHead(200).write('[', () => response.destroy()));
    const api = openapi(server.url, { fetch: nodeFetch, middleware: [timeout(60_000)] });
    await expect(api.get()).rejects.toBeInstanceOf(NetworkError);
  });
});

describe("with React Native's globals", () => {
  /** No `reason`, no `throwIfAborted` and no `any`. */
  class BareSignal extends EventTarget {
    aborted = false;
  }
  class BareController {
    signal = new BareSignal();
    abort() {
      this.signal.aborted = true;
      this.signal.dispatchEvent(new Event('abort'));
    }
  }
  /** It has no tag, and can't be iterated. */
  class BareFormData {
    _parts = [];
  }

  /** A response that has come whole, and so has no `body`. */
  const whole = (status) => ({
    status,
    ok: status === 200,
    headers: new Headers(),
    arrayBuffer: async () => new TextEncoder().encode('1').buffer,
  });

  function clientOf(fetch, middleware) {
    // Node loads its `Headers` on first use, and needs the real globals for that.
    new Headers();
    const globals = { AbortController: BareController, AbortSignal: BareSignal, FormData: BareFormData };
    for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
    for (const name of ['ReadableStream', 'DOMException']) vi.stubGlobal(name, undefined);
    return openapi('https://a.test', { fetch, middleware });
  }

  test('calls, forms and queries work through retry and timeout', async () => {
    const fetch = vi.fn(async () => whole(200)).mockResolvedValueOnce(whole(503));
    const api = clientOf(fetch, [retry({ delay: () => 0 }), timeout(60_000)]);
    const [{ signal }, data] = [new AbortController(), new FormData()];
    expect(await api.put({ data: { a: 1 }, signal })).toBe(1);
    expect(await api.get.$query({ signal }).queryFn({ signal: new AbortController().signal })).toBe(1);
    await api.post.$mutation({ data }).mutationFn();
    expect(fetch.mock.lastCall[1].body).toBe(data);
  });

  test('a timeout and an abort keep their names', async () => {
    const never = () => new Promise(() => {});
    expect((await rejection(clientOf(never, [timeout(1)]).get())).name).toBe('TimeoutError');
    const controller = new AbortController();
    const call = () => rejection(clientOf(never, [timeout(60_000)]).get({ signal: controller.signal }));
    const underWay = call();
    controller.abort();
    expect([(await underWay).name, (await call()).name]).toEqual(['AbortError', 'AbortError']);
  });
});

describe("timeout, for a stream's request", () => {
  test('limits the wait for the headers', async () => {
    const api = openapi((await serve(() => {})).url, { middleware: [timeout(20)] });
    expect((await rejection(api.get({ parse: 'raw', [STREAMED]: true }))).name).toBe('TimeoutError');
  });

  test("leaves the body to the caller's signal", async () => {
    vi.useFakeTimers();
    const controller = new AbortController();
    const api = openapi('', { middleware: [timeout(20)], fetch: async () => new Response(new ReadableStream()) });
    const response = await api.get({ parse: 'raw', signal: controller.signal, [STREAMED]: true });
    const read = rejection(response.body.getReader().read());
    await vi.advanceTimersByTimeAsync(1000);
    controller.abort('mine');
    expect(await read).toBe('mine');
  });
});
