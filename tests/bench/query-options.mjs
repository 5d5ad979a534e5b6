// What every render pays to describe a query.

import assert from 'node:assert/strict';
import { hashKey } from '@tanstack/query-core';
import { openapi } from 'keyweave';
import { printTable } from './table.mjs';
import { bestTimes } from './timing.mjs';

const fetch = async (url) => Response.json(url);
const api = openapi('/api', { fetch });

const describers = {
  'by hand': (id, query) => ({
    queryKey: ['posts', `${id}`, { method: 'GET', query: { page: `${query.page}`, q: query.q } }],
    queryFn: async ({ signal }) => (await fetch(`/api/posts/${id}?${new URLSearchParams(query)}`, { signal })).json(),
  }),
  '`$query()`': (id, query) => api.posts(id).get.$query({ query }),
};

for (const describe of Object.values(describers)) {
  const { queryKey, queryFn } = describe(7, { page: 2, q: 'text' });
  assert.deepEqual(queryKey, ['posts', '7', { method: 'GET', query: { page: '2', q: 'text' } }]);
  assert.equal(await queryFn({}), '/api/posts/7?page=2&q=text');
}

/** Results are kept, or the engine could skip making them. */
const kept = [];
const timesOf = (use) =>
  bestTimes(
    Object.fromEntries(
      Object.entries(describers).map(([name, describe]) => [
        name,
        (count) => {
          for (let id = 0; id < count; id++) kept[id % 8] = use(describe(id, { page: 2, q: 'text' }));
        },
      ]),
    ),
    { rounds: 40, count: 5000 },
  );

const rows = {
  alone: await timesOf((options) => options),
  "with TanStack's hash of the key, which follows every time": await timesOf((options) => hashKey(options.queryKey)),
};
printTable(
  'Describing one query:',
  ['', 'by hand, µs', '`$query()`, µs', 'ratio'],
  Object.entries(rows).map(([name, times]) => {
    const [hand, ours] = Object.values(times);
    return [name, hand.toFixed(2), ours.toFixed(2), (ours / hand).toFixed(1)];
  }),
);
