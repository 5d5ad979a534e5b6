import { getEventListeners } from 'node:events';
import { bearer, openapi, papi, retry, timeout } from 'keyweave';
import { afterEach, expect, test, vi } from 'vitest';
import { tick } from '../../support/async';
import { json, serve } from '../../support/server';

afterEach(() => void vi.restoreAllMocks());

test('10,000 requests with one signal, through all three middlewares, leave no listener or timer', async () => {
  const [TIMEOUT, REFRESH_TIMEOUT] = [600_001, 600_002];
  const live = new Set();
  const { setTimeout: start, clearTimeout: clear } = globalThis;
  // Node's fetch has timers of its own, so ours are told by their durations.
  vi.spyOn(globalThis, 'setTimeout').mockImplementation((callback, ms, ...rest) => {
    const timer = start(callback, ms, ...rest);
    if (ms === TIMEOUT || ms === REFRESH_TIMEOUT) live.add(timer);
    return timer;
  });
  vi.spyOn(globalThis, 'clearTimeout').mockImplementation((timer) => (live.delete(timer), clear(timer)));
  const warnings = vi.spyOn(process, 'emitWarning');

  let peak = 0;
  const server = await serve((_, response, count) => {
    peak = Math.max(peak, live.size);
    if (count % 997 === 0) response.destroy();
    else json(response, 1, count % 499 === 0 ? 401 : count % 101 === 0 ? 503 : 200);
  });
  const auth = bearer({ token: () => 't', refresh: tick, refreshTimeout: REFRESH_TIMEOUT });
  const api = openapi(server.url, { middleware: [auth, retry({ limit: 5, delay: () => 1 }), timeout(TIMEOUT)] });
  const { signal } = new AbortController();

  const worker = async (index) => {
    const call = index % 2 ? () => api.get({ signal }) : api.get.$query({ signal }).queryFn;
    for (let round = 0; round < 400; round++) await call().catch((error) => expect(error.status).toBe(401));
  };
  await Promise.all(Array.from({ length: 25 }, (_, index) => worker(index)));

  expect(server.requests.length).toBeGreaterThan(10_000);
  expect(peak).toBeGreaterThan(0);
  expect([getEventListeners(signal, 'abort').length, live.size, warnings.mock.calls]).toEqual([0, 0, []]);
}, 120_000);

test.each([
  ['openapi', openapi('/api')],
  [
    'papi',
    papi('/api')
      .path('users', (p) => p.slug((p) => p.get({})))
      .build(),
  ],
])('100,000 different slugs do not grow a client made by %s', (_, api) => {
  const { users } = api;
  const heapAfter = (from, to) => {
    for (let id = from; id < to; id++) [users[`a ${id}`].get.$query(), users(id).$url()];
    gc();
    return process.memoryUsage().heapUsed;
  };
  const before = heapAfter(0, 5000);
  // Keeping as little as one pointer for each slug would take 800 kB.
  expect(heapAfter(5000, 105_000) - before).toBeLessThan(400_000);
});
