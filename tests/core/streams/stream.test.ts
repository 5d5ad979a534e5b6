import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError, NetworkError, openapi, papi, ParseError, shape, stream, timeout, ValidationError } from 'keyweave';
import nodeFetch from 'node-fetch';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { rejection } from '../../support/async';
import { json } from '../../support/server';
import { all, allData, cut, eventually, flood, LINES, open, outcome, scripted, whole } from './feeds';

const endless = (response) => open(response, 'data: 1\n\ndata: 2\n\n');

describe('the request', () => {
  test("starts with the iteration, as it was given, through the client's headers, middleware and json.parse", async () => {
    const { api, requests } = await scripted([whole('data: 1\n\n')], {
      headers: () => ({ 'x-client': 'c', accept: 'application/json' }),
      middleware: [(request, next) => next({ ...request, url: `${request.url}&seen=1` })],
      json: { parse: BigInt },
    });
    const data = { prompt: 'hi' };
    const items = stream(api.chat.post, { data, query: { a: 1 }, headers: { 'x-call': 'd' } });
    data.prompt = 'changed';
    await sleep(20);
    expect(requests).toEqual([]);

    expect(await allData(items)).toEqual([1n]);
    expect(requests).toMatchObject([
      { url: '/chat?a=1&seen=1', text: '{"prompt":"hi"}', headers: { 'x-client': 'c', 'x-call': 'd' } },
    ]);
    expect(requests[0].headers.accept).toMatch(/^text\/event-stream, .*application\/json$/);
  });

  test("keeps the call's own Accept", async () => {
    const { api, last } = await scripted([]);
    await all(stream(api.feed.get, { headers: { Accept: LINES } }));
    expect(last().headers.accept).toBe(LINES);
  });

  test("is checked by a definition's request schema, but not by its response schema", async () => {
    const { url, requests } = await scripted([whole('data: 1\n\n')]);
    const api = papi(url)
      .path('chat', (p) => p.post(z.string(), (e) => e.bodyReq(z.object({ prompt: z.string() }))))
      .build();
    expect(await rejection(all(stream(api.chat.post, { data: {} })))).toBeInstanceOf(ValidationError);
    expect(requests).toEqual([]);
    expect(await allData(stream(api.chat.post, { data: { prompt: '' } }))).toEqual([1]);
  });

  test('bad input is refused at once', () => {
    const api = openapi('http://localhost');
    for (const wrong of [undefined, api.feed, () => {}, api.feed.get.$query(), api.feed.post.$mutation().mutationFn]) {
      expect(() => stream(wrong)).toThrow(/pass the method itself/);
    }
    expect(() => stream(api.feed.get, { parse: 'blob' })).toThrow(/GET \/feed.*"json" or "text"/);
    expect(() => stream(api.feed.get, { idle: -1 })).toThrow(/idle/);
    expect(() => stream(api.feed.get, { maxItemSize: '1' })).toThrow(/maxItemSize/);
  });

  test('a status outside 2xx is an HttpError with its body, and is not sent again', async () => {
    const { api, requests } = await scripted([(response) => json(response, { reason: 'busy' }, 503)]);
    const error = await rejection(all(stream(api.feed.get)));
    expect(error).toBeInstanceOf(HttpError);
    expect([error.status, error.body, requests.length]).toEqual([503, { reason: 'busy' }, 1]);
  });
});

describe('items that are not valid', () => {
  const text = 'data: 1\n\nevent: e\ndata: secret\n\ndata: "2"\n\ndata: 3\n\n';
  const doubled = z.number().transform(async (number) => number * 2);
  const read = async (options) => outcome(stream((await scripted([whole(text)])).api.feed.get, options));

  test('one that is not JSON is a ParseError that does not quote it', async () => {
    const { data, error } = await read({ item: shape() });
    expect(error).toBeInstanceOf(ParseError);
    expect([data, error.body, error.message.includes('secret')]).toEqual([[1], 'secret', false]);
  });

  test('one that fails the schema is a ValidationError', async () => {
    const { data, error } = await read({ parse: 'text', item: z.string().max(1) });
    expect([data, error]).toEqual([['1'], expect.any(ValidationError)]);
  });

  test("onInvalid gets each as text, and the others have the schema's output", async () => {
    const invalid = [];
    const result = await read({ item: doubled, onInvalid: (error, item) => invalid.push([error.name, item]) });
    expect(result).toEqual({ data: [2, 6] });
    expect(invalid).toEqual([
      ['ParseError', { data: 'secret', event: 'e', id: '' }],
      ['ValidationError', { data: '"2"', event: 'message', id: '' }],
    ]);
  });

  test('what onInvalid throws ends the stream, even a NetworkError', async () => {
    const error = new NetworkError('of another call', {});
    expect(await read({ onInvalid: () => Promise.reject(error) })).toEqual({ data: [1], error });
  });
});

describe('the connection', () => {
  test('closes at a break and at a throw, and leaves no listener on the signal', async () => {
    const { api, requests } = await scripted([endless, endless]);
    const { signal } = new AbortController();
    for await (const { data } of stream(api.feed.get, { signal })) if (data) break;
    const throwing = async () => {
      for await (const { data } of stream(api.feed.get, { signal })) throw new Error(`at ${data}`);
    };
    await expect(throwing).rejects.toThrow('at 1');
    await eventually(() => requests.map(({ dropped }) => dropped)).toEqual([true, true]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('closes at an abort while nobody reads, and the next item is its reason', async () => {
    const { api, last } = await scripted([endless]);
    const controller = new AbortController();
    const items = stream(api.feed.get, { signal: controller.signal });
    await items.next();
    controller.abort('stop');
    await eventually(() => last().dropped).toBe(true);
    expect(await rejection(items.next())).toBe('stop');
  });

  test.each([
    ['headers', () => {}],
    ['an item', (response) => open(response)],
    ['a reconnect', whole('retry: 60000\n\n')],
  ])("the client's signal ends the wait for %s, even with a TimeoutError", async (_, handler) => {
    const controller = new AbortController();
    const reason = new DOMException('late', 'TimeoutError');
    const { api, requests } = await scripted([handler], { signal: controller.signal });
    const failed = rejection(all(stream(api.feed.get)));
    await eventually(() => requests.length).toBe(1);
    await sleep(20);
    controller.abort(reason);
    expect([await failed, requests.length]).toEqual([reason, 1]);
  });

  test('is not opened with a signal that has aborted', async () => {
    const { api, requests } = await scripted([]);
    expect(await rejection(all(stream(api.feed.get, { signal: AbortSignal.abort('no') })))).toBe('no');
    expect(requests).toEqual([]);
  });

  test('is closed even if fetch ignores the signal', async () => {
    const { api, last } = await scripted([endless]);
    for await (const { data } of stream(api.feed.get, { fetch: (url) => fetch(url) })) if (data) break;
    await eventually(() => last().dropped).toBe(true);
  });

  test("may be node-fetch's, but not one whose responses have no stream", async () => {
    const { api, last } = await scripted([endless]);
    for await (const { data } of stream(api.feed.get, { fetch: nodeFetch })) if (data === 2) break;
    await eventually(() => last().dropped).toBe(true);
    const withoutBody = async () => Object.defineProperty(new Response(''), 'body', { value: undefined });
    await expect(all(stream(api.feed.get, { fetch: withoutBody }))).rejects.toThrow(/can't read a stream/);
  });

  test('a cut that is not reconnected is a NetworkError, and its half line no item', async () => {
    const { api } = await scripted([(response) => cut(open(response, '', LINES), '1\n2')]);
    expect(await outcome(stream(api.feed.get))).toEqual({ data: [1], error: expect.any(NetworkError) });
  });

  test('timeout() limits the wait for the headers, and not the rest', async () => {
    const late = (response) => (open(response), setTimeout(() => response.end('data: 1\n\n'), 700));
    const { api } = await scripted([late, () => {}], { middleware: [timeout(500)] });
    expect(await allData(stream(api.chat.post))).toEqual([1]);
    expect((await rejection(all(stream(api.chat.post)))).name).toBe('TimeoutError');
  });

  test.each([
    ['headers', () => {}, []],
    ['more', endless, [1, 2]],
  ])('idle ends the wait for %s with a NetworkError', async (_, handler, data) => {
    const { api, last } = await scripted([handler]);
    const result = await outcome(stream(api.chat.post, { idle: 400 }));
    expect(result).toEqual({ data, error: expect.any(NetworkError) });
    expect(result.error.message).toMatch(/^POST \/chat: .*400 ms/);
    await eventually(() => last().dropped).toBe(true);
  });

  test("idle counts neither the reader's time, nor a wait in which comments come", async () => {
    let answer;
    const { api } = await scripted([(response) => (answer = open(response, 'data: 1\n\n'))]);
    const items = stream(api.chat.post, { idle: 400 });
    await items.next();
    await sleep(500);
    const beat = setInterval(() => answer.write(':\n'), 10);
    setTimeout(() => (clearInterval(beat), answer.end('data: 2\n\n')), 500);
    expect(await allData(items)).toEqual([2]);
  });

  test('a slow reader holds the server back', async () => {
    const written = { bytes: 0 };
    const { api } = await scripted([(response) => flood(open(response), `data: "${'x'.repeat(60_000)}"\n\n`, written)]);
    const items = stream(api.feed.get);
    await items.next();
    let before;
    do {
      before = written.bytes;
      await sleep(100);
    } while (written.bytes > before && before < 100e6);
    expect(written.bytes).toBeLessThan(100e6);
    await items.return();
  });
});
