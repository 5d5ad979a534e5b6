import { bearer, openapi, retry, timeout } from 'keyweave';
import { expect, test, vi } from 'vitest';
import { deferred, rejection } from '../../support/async';
import { json, serve } from '../../support/server';

/** A server that takes only the token `new`, and a client that starts with `old`. `/late` waits for `release`. */
async function setUp({ renew = async (session) => (session.token = 'new'), inner = [], options, ...rest } = {}) {
  const gate = deferred();
  const server = await serve(async ({ path, headers }, response) => {
    if (path === '/late') await gate.promise;
    json(response, path, path === '/login' || headers.authorization === 'Bearer new' ? 200 : 401);
  });
  const session = { token: 'old' };
  const refresh = vi.fn(() => renew(session, api));
  const middleware = [bearer({ token: async () => session.token, refresh, ...rest }), ...inner];
  const api = openapi(server.url, { middleware, ...options });
  const sent = () => server.requests.map(({ path, headers }) => `${path} ${headers.authorization}`);
  return { api, refresh, sent, session, release: gate.resolve };
}

test('token is asked at every attempt, and without one no header is sent', async () => {
  const server = await serve((_, response) => json(response, 0, 503));
  const tokens = ['a', undefined, 'c'];
  const middleware = [retry({ limit: 2, delay: () => 0 }), bearer({ token: () => tokens.shift() })];
  await rejection(openapi(server.url, { middleware }).get());
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(['Bearer a', undefined, 'Bearer c']);
});

test('50 concurrent 401s cause one refresh, and each request is replayed once', async () => {
  const { api, refresh, sent } = await setUp();
  const results = await Promise.all(Array.from({ length: 50 }, (_, id) => api(id).post({ data: id })));
  expect(results).toEqual(Array.from({ length: 50 }, (_, id) => `/${id}`));
  expect([refresh.mock.calls.length, sent().length]).toEqual([1, 100]);
});

test('a late 401 for the old token replays without another refresh, and a later expiry refreshes again', async () => {
  const { api, refresh, release, session } = await setUp();
  const late = api.late.get();
  await api.early.get();
  release();
  expect([await late, refresh.mock.calls.length]).toEqual(['/late', 1]);
  session.token = 'expired';
  expect([await api.again.get(), refresh.mock.calls.length]).toEqual(['/again', 2]);
});

test('a 401 after the replay is final', async () => {
  const { api, sent } = await setUp({ renew: () => {} });
  expect([(await rejection(api.a.get())).status, sent().length]).toEqual([401, 2]);
});

test.each([
  ['rejects', { renew: () => Promise.reject(new Error()) }],
  ['throws', { renew: () => JSON.parse('') }],
  ['outlasts refreshTimeout', { renew: () => new Promise(() => {}), refreshTimeout: 50 }],
  [
    'outlasts an inner timeout too',
    { renew: () => new Promise(() => {}), refreshTimeout: 1200, inner: [timeout(1000)] },
  ],
])('if the refresh %s, each caller gets its own 401', async (_, options) => {
  const { api, refresh, sent } = await setUp(options);
  const errors = await Promise.all([rejection(api.a.get()), rejection(api.b.get())]);
  expect(errors.map(({ status, body }) => `${status} ${body}`)).toEqual(['401 /a', '401 /b']);
  expect([refresh.mock.calls.length, sent().length]).toEqual([1, 2]);
});

test('after a failed refresh, a new request tries another', async () => {
  const { api, refresh } = await setUp();
  refresh.mockRejectedValueOnce(new Error());
  await rejection(api.a.get());
  expect(await api.a.get()).toBe('/a');
});

test('a request with an authorization header passes untouched', async () => {
  const { api, refresh, sent } = await setUp();
  await rejection(api.a.get({ headers: { Authorization: 'Basic x' } }));
  expect([sent(), refresh.mock.calls]).toEqual([['/a Basic x'], []]);
});

test('a stream is not replayed, though its 401 renews the token', async () => {
  const { api, sent, session } = await setUp();
  expect((await rejection(api.a.put({ data: new Blob(['a']).stream() }))).status).toBe(401);
  expect([sent().length, session.token]).toEqual([1, 'new']);
});

test('refresh may use the same client', async () => {
  const { api, sent } = await setUp({ renew: (session, api) => api.login.post().then(() => (session.token = 'new')) });
  await api.a.get();
  expect(sent()).toEqual(['/a Bearer old', '/login Bearer old', '/a Bearer new']);
});

test.each([{}, { headers: async () => ({}) }])("the refresh's own 401 neither waits nor refreshes", async (options) => {
  const { api, refresh, sent } = await setUp({ renew: (_, api) => api.denied.post(), options });
  expect((await rejection(api.a.get())).body).toBe('/a');
  expect([sent(), refresh.mock.calls.length]).toEqual([['/a Bearer old', '/denied Bearer old'], 1]);
});

test('an abort ends one wait, and not the refresh', async () => {
  const controller = new AbortController();
  const gate = deferred();
  const { api, refresh } = await setUp({ renew: (session) => gate.promise.then(() => (session.token = 'new')) });
  const aborted = rejection(api.a.get({ signal: controller.signal }));
  await vi.waitFor(() => expect(refresh).toHaveBeenCalled());
  const other = api.b.get();
  controller.abort('left');
  expect(await aborted).toBe('left');
  gate.resolve();
  expect(await other).toBe('/b');
});
