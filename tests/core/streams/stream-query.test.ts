import { setTimeout as sleep } from 'node:timers/promises';
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { openapi, openapiFromTable, streamQuery } from 'keyweave';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { rejection } from '../../support/async';
import { eventually, LINES, open, scripted, whole } from './feeds';

let client;
beforeEach(() => {
  client = new QueryClient();
  return () => client.clear();
});

function observe(query) {
  const observer = new QueryObserver(client, query);
  onTestFinished(observer.subscribe(() => {}));
  return () => observer.getCurrentResult();
}

const endless = (response) => open(response, 'data: 1\n\ndata: 2\n\n');
const sum = { initial: 10, reduce: (total, { data }) => total + data };

describe('the stored format', () => {
  test("the key is the call's and { stream: true }, without the stream's own options", () => {
    const api = openapi('/api', { prefix: ['shop'] });
    const own = { ...sum, idle: 1, reconnect: true, item: 0, maxItemSize: 1, onReconnect() {}, fetch };
    expect(streamQuery(api.feed.get, own).queryKey).toStrictEqual([
      'shop',
      'feed',
      { method: 'GET' },
      { stream: true },
    ]);
    expect(streamQuery(api.chat(5).post, { query: { a: 1 }, data: { b: 2 }, parse: 'text' }).queryKey).toStrictEqual([
      'shop',
      'chat',
      '5',
      { method: 'POST', query: { a: '1' }, data: { b: 2 }, parse: 'text' },
      { stream: true },
    ]);
  });

  test('a parse that a generated client implies is no part of it, so JSON and text have an entry each', async () => {
    const { url } = await scripted([endless, endless]);
    const { get } = openapiFromTable({ version: 1, habits: { parse: 'text' } }, url).feed;
    const [json, text] = [streamQuery(get), streamQuery(get, { parse: 'text' })];
    expect([json.queryKey[1], text.queryKey[1]]).toStrictEqual([{ method: 'GET' }, { method: 'GET', parse: 'text' }]);
    expect([await client.fetchQuery(json), await client.fetchQuery(text)]).toEqual([[1], ['1']]);
  });

  test('the time of unfinished data ends in a half, and is stale by any clock', async () => {
    const { api } = await scripted([endless]);
    const query = streamQuery(api.feed.get);
    client.setQueryData(query.queryKey, ['whole'], { updatedAt: 1 });
    expect(await client.fetchQuery(query)).toEqual(['whole']);
    client.setQueryData(query.queryKey, ['part'], { updatedAt: Date.now() + 60_000.5 });
    expect(await client.fetchQuery(query)).toEqual([1]);
    expect(client.getQueryState(query.queryKey).dataUpdatedAt % 1).toBe(0.5);
  });
});

describe('with no observer', () => {
  test('a feed gives its first item and closes, and starts again when it is observed', async () => {
    const { api, requests } = await scripted([endless, endless]);
    expect(await client.fetchQuery(streamQuery(api.feed.get, sum))).toBe(11);
    await eventually(() => requests[0].dropped).toBe(true);
    const result = observe(streamQuery(api.feed.get, sum));
    await eventually(result).toMatchObject({ data: 13, isFetching: true });
  });

  test('after a second, a silent feed gives initial, and any other stream goes on to its end', async () => {
    const slow =
      (type, [start, end]) =>
      (response) => (open(response, start, type), setTimeout(() => response.end(end), 1500));
    const events = slow(undefined, ['data: 1\n\n', 'data: 2\n\n']);
    const servers = await Promise.all(
      [open, () => {}, slow(LINES, ['1\n', '2']), events].map((handler) => scripted([(response) => handler(response)])),
    );
    const results = servers.map(({ api }, index) =>
      client.fetchQuery(streamQuery(api(index)[index < 3 ? 'get' : 'post'], sum)),
    );
    expect(await Promise.all(results)).toEqual([10, 10, 13, 13]);
    await eventually(() => servers.map(({ last }) => last().dropped)).toEqual([true, true, false, false]);
  });

  test('an observer that joins sees the items so far', async () => {
    const { api, requests } = await scripted([endless]);
    void client.prefetchQuery(streamQuery(api.chat.post));
    await eventually(() => requests.length).toBe(1);
    await sleep(30);
    await eventually(observe(streamQuery(api.chat.post))).toMatchObject({ data: [1, 2], isFetching: true });
    expect(requests).toHaveLength(1);
  });

  test('its queryFn works without TanStack', async () => {
    expect(await streamQuery((await scripted([endless])).api.feed.get).queryFn()).toEqual([1]);
  });
});

test('an observed feed keeps its items across a reconnect, and reduce gets whole items', async () => {
  const { api } = await scripted([whole('retry: 0\nid: a\ndata: 1\n\n'), whole('event: e\ndata: 2\n\n')]);
  const reduce = (list, { data, event, id }) => [...list, `${event} ${id} ${data}`];
  const result = observe(streamQuery(api.feed.get, { reduce, initial: [] }));
  await eventually(result).toMatchObject({ data: ['message a 1', 'e a 2'], isFetching: false, isStale: false });
});

test('a stream without items gives its empty state, and undefined is null', async () => {
  const { api } = await scripted([]);
  expect(await client.fetchQuery(streamQuery(api.a.get))).toEqual([]);
  expect(await client.fetchQuery(streamQuery(api.b.get, { ...sum, initial: undefined }))).toBe(null);
});

test("the call's own abort, and what reduce throws, fail the query and close the connection", async () => {
  const controller = new AbortController();
  const { api, requests } = await scripted([endless, endless]);
  const aborting = { signal: controller.signal, initial: 0, reduce: () => controller.abort('stop') };
  expect(await rejection(client.fetchQuery(streamQuery(api.a.post, aborting)))).toBe('stop');
  const throwing = { initial: null, reduce: (state) => state.count };
  expect(await rejection(client.fetchQuery(streamQuery(api.b.post, throwing)))).toBeInstanceOf(TypeError);
  await eventually(() => requests.map(({ dropped }) => dropped)).toEqual([true, true]);
  expect(client.getQueryCache().hasListeners()).toBe(false);
});

test('reduce and initial go together', () => {
  for (const options of [{ reduce: sum.reduce }, { initial: 0 }, { initial: 0, reduce: 'sum' }]) {
    expect(() => streamQuery(openapi('/').feed.get, options)).toThrow(/GET \/feed: .*"reduce".*"initial"/);
  }
});

test('a second observer does not send a prompt again that was stopped', async () => {
  const { api, requests } = await scripted([endless, endless]);
  const query = streamQuery(api.chat.post, { data: { prompt: 'Hi' } });
  const first = observe(query);
  await eventually(() => first().data).toEqual([1, 2]);
  await client.cancelQueries();
  expect(observe(query)()).toMatchObject({ data: [1, 2], isFetching: false });
  await sleep(50);
  expect(requests).toHaveLength(1);
});
