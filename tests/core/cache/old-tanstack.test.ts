import { MutationObserver } from '@tanstack/query-core';
import { apiMutation } from 'keyweave';
import { expect, test } from 'vitest';
import { now, WITH_AND_WITHOUT } from '../collections/scenes';

const ARGUMENT_COUNTS = { mutationFn: 1, onMutate: 1, onError: 3, onSettled: 4 };

/** Has each run call its options as query-core 5.80 does: without the context that later versions pass last. */
function dropContexts(client) {
  const cache = client.getMutationCache();
  const { add } = cache;
  cache.add = (mutation) => {
    const { execute } = mutation;
    mutation.execute = (variables) => {
      for (const [name, count] of Object.entries(ARGUMENT_COUNTS)) {
        const callback = mutation.options[name];
        mutation.options[name] = (...args) => callback(...args.slice(0, count));
      }
      return execute.call(mutation, variables);
    };
    add.call(cache, mutation);
  };
}

test.each(WITH_AND_WITHOUT)('on too old a TanStack, a write %s says which version it needs', async (_, makeScene) => {
  const { api, client, show, list, written } = await makeScene();
  const all = await show(list());
  dropContexts(client);
  const errors = [];
  const options = apiMutation(() => api.tasks(1).delete.$mutation(), { onError: (error) => void errors.push(error) });
  const expected = new TypeError('keyweave needs TanStack Query 5.100 or later.');
  await expect(new MutationObserver(client, options).mutate()).rejects.toEqual(expected);
  expect([errors, await written(), now(all)]).toEqual([[expected], [], 'a b c']);
});
