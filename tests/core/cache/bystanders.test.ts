import { dehydrate, hydrate, MutationCache, QueryCache } from '@tanstack/query-core';
import { describe, expect, test, vi } from 'vitest';
import { pagedTasks } from '../collections/app';
import { goOffline, line, now, WITH_AND_WITHOUT } from '../collections/scenes';

describe.each(WITH_AND_WITHOUT)('a write %s', (_, makeScene) => {
  describe.each([
    ['', () => undefined],
    [' behind a global onMutate', () => new MutationCache({ onMutate: async () => {} })],
  ])('that is removed while it is paused%s', (_, makeMutationCache) => {
    test.each([
      [0, 'a b c second', 'POST /notes/second'],
      [1, 'a b c first', 'POST /notes/first'],
    ])('takes no other with equal variables along (number %i)', async (index, shown, request) => {
      const { api, client, show, list, write, quiet, written } = await makeScene({
        mutationCache: makeMutationCache(),
      });
      const all = await show(list());
      const goOnline = goOffline();
      for (const title of ['first', 'second']) {
        const optimistic = (_, patch) => patch(list(), (rows) => [...rows, { title }]);
        write(api.notes(title).post.$mutation(), { optimistic }, 'equal');
      }
      await quiet();
      const mutations = client.getMutationCache();
      mutations.remove(mutations.getAll()[index]);
      expect(now(all)).toBe(shown);
      goOnline();
      void client.resumePausedMutations();
      expect(await written()).toEqual([request]);
    });
  });

  describe('while a hydrated query is still pending and has no observer', () => {
    async function hydratedScene() {
      const onError = vi.fn();
      const [server, browser] = [await makeScene(), await makeScene({ queryCache: new QueryCache({ onError }) })];
      void server.client.prefetchQuery(server.list());
      hydrate(browser.client, dehydrate(server.client, { shouldDehydrateQuery: () => true }));
      browser.edit(1, { title: 'x' });
      await browser.answer('PATCH /tasks/1');
      return { ...browser, server, onError };
    }

    test('causes no error, and leaves its data stale', async () => {
      const { client, server, list, isStale, onError } = await hydratedScene();
      await server.answer('GET /tasks');
      await expect.poll(() => isStale(list())).toBe(true);
      expect([client.getQueryState(list().queryKey).status, onError.mock.calls]).toEqual(['success', []]);
    });

    test('reaches a view that mounts before the data has come', async () => {
      const { server, list, watch, arrival, drain, onError } = await hydratedScene();
      const all = watch(list());
      await server.answer('GET /tasks');
      await arrival('GET /tasks');
      await drain();
      expect([now(all), onError.mock.calls]).toEqual(['x b c', []]);
    });
  });

  describe('that restarts a first load', () => {
    const joiners = {
      ensureQueryData: ({ client }, query) => client.ensureQueryData(query),
      fetchQuery: ({ client }, query) => client.fetchQuery(query),
      "suspense()'s fetchOptimistic": async (_, query, view) => (await view.observer.fetchOptimistic(query)).data,
    };

    test.each(Object.entries(joiners))('gives its data to %s, which had joined it', async (_, join) => {
      const scene = await makeScene();
      const view = scene.watch(scene.list());
      await scene.apply('GET /tasks');
      const joined = join(scene, scene.list(), view);
      scene.edit(1, { title: 'x' });
      await scene.answer('PATCH /tasks/1');
      await scene.drain();
      expect(line(await joined)).toBe('x b c');
    });

    test('does so for an infinite query, and for two writes in a row', async () => {
      const { api, client, watch, apply, edit, answer, drain } = await makeScene();
      const view = watch(pagedTasks(api));
      await apply('GET /tasks?after=0');
      const joined = client.ensureInfiniteQueryData(pagedTasks(api));
      for (const id of [1, 2]) {
        edit(id, { title: 'x' });
        await answer(`PATCH /tasks/${id}`);
      }
      await drain();
      expect([line(await joined), now(view)]).toEqual(['x x', 'x x']);
    });

    test('gives them the error of the new read, if that fails', async () => {
      const { client, watch, list, apply, edit, answer, refuse } = await makeScene();
      watch(list());
      await apply('GET /tasks');
      const joined = client.ensureQueryData(list()).catch((error) => error.status);
      edit(1, { title: 'x' });
      await answer('PATCH /tasks/1');
      await refuse('GET /tasks', 500);
      expect(await joined).toBe(500);
    });
  });
});
