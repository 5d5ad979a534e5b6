import { hydrate, QueryClient } from '@tanstack/query-core';
import { apiInfiniteQuery, createBuilder, openapi } from 'keyweave';
import { expect, test, vi } from 'vitest';
import stored from './stored-cache.json';

// Users persist caches like this one. If this test fails, theirs no longer open: mend the code, never the fixture.
test('a stored cache hydrates, and each of its entries is hit without a request', async () => {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
  hydrate(client, stored);

  const fetch = vi.fn();
  const api = openapi('/api', { fetch, headers: { 'x-client': '1' } });
  const shop = openapi('https://shop.test', { fetch, prefix: ['shop', 2] });
  const store = createBuilder({ users: { detail: fetch } }, { prefix: ['app'] });
  const queries = {
    plain: api.posts(5).get.$query(),
    query: api.posts.get.$query({ query: { page: 2, tag: ['a', 'b c'], filter: { done: false } } }),
    search: api.search.post.$query({
      data: { q: 'x', ids: [1, 2] },
      parse: 'text',
      headers: { 'Accept-Language': 'de' },
    }),
    escaped: api.odd.get.$query({ query: { ['__proto__']: 1 }, headers: { 'x-client': undefined } }),
    prefixed: shop.users('a/b').get.$query(),
    builder: store.users.detail.$query(7, { full: true }),
  };
  const infinite = apiInfiniteQuery((page) => api.posts.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam: () => undefined,
  });

  for (const [name, query] of Object.entries(queries)) expect(await client.fetchQuery(query)).toBe(name);
  expect((await client.fetchInfiniteQuery(infinite)).pages).toEqual(['first', 'second']);
  expect(fetch).not.toHaveBeenCalled();
  expect(client.getQueryCache().getAll()).toHaveLength(stored.queries.length);
});
