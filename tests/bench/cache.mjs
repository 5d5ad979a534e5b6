// Whether 100 overlapping optimistic writes cost more than in proportion to the size of the cache.

import assert from 'node:assert/strict';
import { MutationObserver, QueryClient } from '@tanstack/query-core';
import { apiMutation, openapi } from 'keyweave';
import { printTable } from './table.mjs';

const WRITES = 100;
const SIZES = [1000, 10_000];

/** Each gives a query that is cached, and what the write with the number `index` patches. */
const scenarios = {
  'each patches one entry': {
    cached: (api, id) => api.posts(id).get.$query(),
    patched: (api, index) => api.posts(index).get.$query(),
  },
  'each patches a tenth of all entries': {
    cached: (api, id) => api.posts.get.$query({ query: { id, group: id % 10 } }),
    patched: (api, index) => api.posts.get.$query({ query: { group: index % 10 } }),
  },
};

/**
 * The control does the same with TanStack's own methods, which are linear. A large cache outgrows the processor's, so
 * even it can take more than ten times as long. It subtracts to roll back, which only a counter allows.
 */
const contenders = {
  keyweave: (describe, patched) =>
    apiMutation(describe, { optimistic: (index, patch) => patch(patched(index), (count) => count + 1) }),
  control: (describe, patched, client) => {
    const add = (index, step) => client.setQueriesData({ queryKey: patched(index).queryKey }, (count) => count + step);
    return {
      mutationFn: (index) => describe(index).mutationFn(),
      onMutate: (index) => add(index, 1),
      onError: (_, index) => add(index, -1),
      onSettled: (_, __, index) =>
        Promise.all(describe(index).invalidates.map((queryKey) => client.invalidateQueries({ queryKey }))),
    };
  },
};

/** Begins all writes, then ends them one by one: the odd ones fail. Gives the milliseconds that this took. */
async function measure({ cached, patched }, optionsOf, size) {
  const answers = [];
  const api = openapi('', { fetch: () => new Promise((resolve) => answers.push(resolve)) });
  const client = new QueryClient();
  for (let id = 0; id < size; id++) client.setQueryData(cached(api, id).queryKey, 0);
  const total = () =>
    client
      .getQueryCache()
      .getAll()
      .reduce((sum, query) => sum + query.state.data, 0);
  const reach = client.getQueriesData(patched(api, 0)).length;
  const options = optionsOf(
    (index) => api.posts(index).put.$mutation(),
    (index) => patched(api, index),
    client,
  );

  const start = performance.now();
  const writes = Array.from({ length: WRITES }, (_, index) =>
    new MutationObserver(client, options).mutate(index).catch(() => {}),
  );
  await new Promise(setImmediate);
  assert.equal(total(), WRITES * reach);
  for (const [index, answer] of answers.entries()) {
    answer(new Response(null, { status: index % 2 ? 500 : 204 }));
    await writes[index];
  }
  const time = performance.now() - start;

  assert.deepEqual([total(), client.getQueryCache().hasListeners()], [(WRITES / 2) * reach, false]);
  return time;
}

const rows = [];
for (const [name, scenario] of Object.entries(scenarios)) {
  for (const [contender, optionsOf] of Object.entries(contenders)) {
    const best = SIZES.map(() => Infinity);
    for (let round = 0; round < 5; round++) {
      for (const [index, size] of SIZES.entries())
        best[index] = Math.min(best[index], await measure(scenario, optionsOf, size));
    }
    rows.push([`${name}: ${contender}`, ...best.map((time) => time.toFixed(0)), (best[1] / best[0]).toFixed(1)]);
  }
}
printTable(
  `${WRITES} overlapping optimistic writes, half of which fail:`,
  ['writes', ...SIZES.map((size) => `${size.toLocaleString('en')} entries, ms`), 'ratio'],
  rows,
);
