import { bearer, HttpError, NetworkError, stream, timeout } from 'keyweave';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { all, allData, cut, LINES, open, outcome, scripted, status, whole } from './feeds';

/** The waits before each reconnect, in milliseconds. They are recorded, and skipped. */
let waits;
let onDisconnect;

beforeEach(() => {
  const { setTimeout: start } = globalThis;
  let isDue = false;
  waits = [];
  onDisconnect = vi.fn(() => void (isDue = true));
  // The back-off then has no jitter.
  vi.spyOn(Math, 'random').mockReturnValue(0);
  vi.spyOn(globalThis, 'setTimeout').mockImplementation((callback, ms, ...rest) => {
    if (!isDue) return start(callback, ms, ...rest);
    isDue = false;
    waits.push(ms);
    return start(callback, 0);
  });
});

afterEach(() => void vi.restoreAllMocks());

const lastIds = (requests) => requests.map(({ headers }) => headers['last-event-id']);

test('a feed goes on after a clean end, a cut and a transient status, until a 204', async () => {
  let tokens = 0;
  const { api, requests } = await scripted(
    [
      whole('id: 1\ndata: 1\n\n'),
      (response) => cut(open(response), 'data: 2\n\nid: 2\n\nid: 3\ndata: lost\n'),
      status(503),
      (response) => response.destroy(),
      whole('data: 3\n\n'),
    ],
    { middleware: [bearer({ token: () => `t${++tokens}` })] },
  );
  const onReconnect = vi.fn();
  const items = await all(stream(api.feed.get, { onDisconnect, onReconnect }));

  expect(items.map(({ data, id }) => `${data}@${id}`)).toEqual(['1@1', '2@1', '3@2']);
  expect(lastIds(requests)).toEqual([undefined, '1', '2', '2', '2', '2']);
  expect(requests.map(({ headers }) => headers.authorization.at(-1)).join('')).toBe('123456');
  expect(onDisconnect.mock.calls.map(([error]) => error?.constructor)).toEqual([
    undefined,
    NetworkError,
    HttpError,
    NetworkError,
    undefined,
  ]);
  expect(onReconnect).toHaveBeenCalledTimes(2);
});

test("Last-Event-ID is the call's own until the server sets one, goes as UTF-8, and can be reset", async () => {
  const { api, requests } = await scripted([whole('data: 1\n\n'), whole('id: é😀\n\n'), whole('id\n\n')]);
  await all(stream(api.feed.get, { onDisconnect, headers: { 'Last-Event-ID': 'own' } }));
  expect(lastIds(requests)).toEqual(['own', 'own', Buffer.from('é😀').toString('latin1'), undefined]);
});

test('it waits as Retry-After says, else as retry says', async () => {
  const { api } = await scripted([
    whole('data: 1\n\n'),
    whole('retry: 5000\nretry: 1x\ndata: 1\n\n'),
    status(429, { 'retry-after': '2' }),
    status(503),
  ]);
  await all(stream(api.feed.get, { onDisconnect }));
  expect(waits).toEqual([300, 5000, 2000, 5000]);
});

test('attempts without an item back off up to a cap, whatever the server asks, until an item comes', async () => {
  const failures = [whole(''), status(503, { 'retry-after': '0' }), ...Array(6).fill(status(502))];
  const { api } = await scripted([whole('retry: 0\ndata: 1\n\n'), ...failures, whole('data: 2\n\n'), status(500)]);
  await all(stream(api.feed.get, { onDisconnect }));
  expect(waits).toEqual([0, 300, 600, 1200, 2400, 4800, 9600, 10_000, 10_000, 0, 300]);
});

test('an event without data is no item, and so makes no busy loop', async () => {
  const { api } = await scripted(Array(2).fill(whole('retry: 0\nid: 1\ndata:\n\n')));
  await all(stream(api.feed.get, { onDisconnect }));
  expect(waits).toEqual([300, 600]);
});

test('the back-off is jittered', async () => {
  Math.random.mockReturnValue(0.5);
  await all(stream((await scripted([whole('')])).api.feed.get, { onDisconnect }));
  expect(waits).toEqual([225]);
});

test('an idle feed reconnects, and so does an attempt that times out', async () => {
  const handlers = [(response) => open(response, 'data: 1\n\n'), () => {}, whole('data: 2\n\n')];
  const { api } = await scripted(handlers, { middleware: [timeout(400)] });
  expect(await allData(stream(api.feed.get, { onDisconnect, idle: 500 }))).toEqual([1, 2]);
  expect(onDisconnect.mock.calls.map(([error]) => error?.name)).toEqual(['NetworkError', 'TimeoutError', undefined]);
});

test.each([
  ['a lasting status', status(404), 'HttpError'],
  ['a page', whole('<p>', 'text/html'), 'ParseError'],
])('%s in answer to a reconnect is thrown', async (_, handler, name) => {
  const { api, requests } = await scripted([whole('data: 1\n\n'), handler]);
  const { data, error } = await outcome(stream(api.feed.get, { onDisconnect }));
  expect([data, error.name, requests.length]).toEqual([[1], name, 2]);
});

test.each([
  ['a POST', 'post', whole('data: 1\n\n'), {}],
  ['a GET that says so', 'get', whole('data: 1\n\n'), { reconnect: false }],
  ['JSON lines', 'get', whole('1\n', LINES), { reconnect: true }],
  ['a feed that was never open', 'get', (response) => response.destroy(), {}],
  ['a body that can be read only once', 'post', whole(''), { reconnect: true, data: new Blob(['a']).stream() }],
])('there is no reconnect for %s', async (_, verb, handler, options) => {
  const { api, requests } = await scripted([handler]);
  await outcome(stream(api.feed[verb], { onDisconnect, ...options }));
  expect([requests.length, waits]).toEqual([1, []]);
});

test('a POST reconnects on request, with its body', async () => {
  const { api, requests } = await scripted([whole('data: 1\n\n')]);
  await all(stream(api.feed.post, { data: [1], reconnect: true, onDisconnect }));
  expect(requests.map(({ text }) => text)).toEqual(['[1]', '[1]']);
});

test('onDisconnect gives up by throwing', async () => {
  const error = new NetworkError('enough', {});
  const { api, requests } = await scripted([whole('data: 1\n\n')]);
  const result = await outcome(stream(api.feed.get, { onDisconnect: () => Promise.reject(error) }));
  expect([result, requests.length]).toEqual([{ data: [1], error }, 1]);
});

test('items do not wait for onReconnect, but its failure ends the stream', async () => {
  const error = new NetworkError('of the refetch', {});
  const { api } = await scripted([whole(''), whole('data: 1\n\n'), (response) => open(response)]);
  const onReconnect = vi
    .fn()
    .mockReturnValueOnce(new Promise(() => {}))
    .mockRejectedValue(error);
  expect(await outcome(stream(api.feed.get, { onDisconnect, onReconnect }))).toEqual({ data: [1], error });
});
