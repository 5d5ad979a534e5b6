import { persistQueryClient } from '@tanstack/query-persist-client-core';
import * as keyweave from 'keyweave';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred, tick } from '../../support/async';
import { runBlock } from '../../support/manual';
import { json, serve } from '../../support/server';
import { eventually, mount } from './page';

/** A server whose session, as a cookie would, yields tokens for one user. It is also the origin of relative URLs. */
async function startSite() {
  const site = { user: 'Ada', token: undefined, tokensIssued: 0, write: deferred() };
  const server = await serve(async ({ method, path, headers }, response) => {
    if (method === 'POST' && path === '/api/session') {
      if (!site.user) return json(response, {}, 401);
      site.token = `token-${++site.tokensIssued}`;
      return json(response, { token: site.token });
    }
    if (!site.token || headers.authorization !== `Bearer ${site.token}`) return json(response, {}, 401);
    if (method === 'DELETE') site.user = site.token = undefined;
    if (method === 'PATCH') return json(response, {}, await site.write.promise);
    json(response, { name: site.user });
  });
  const realFetch = fetch;
  vi.stubGlobal('location', new URL(server.url));
  vi.stubGlobal('fetch', (url, init) => realFetch(new URL(url, server.url), init));
  onTestFinished(() => vi.unstubAllGlobals());
  return Object.assign(site, { sent: () => server.requests.map(({ method, path }) => `${method} ${path}`) });
}

export function recipeContract(harness) {
  async function showUser() {
    const site = await startSite();
    const auth = runBlock('recipes', 'Auth', { keyweave, '@tanstack/query-core': harness.stock });
    const signOut = runBlock('recipes', 'Signing out', { './api': auth }).signOut;
    const { api, queryClient } = auth;
    onTestFinished(() => queryClient.clear());
    let rename;
    const setup = () => {
      const me = harness.query(() => api.me.get.$query());
      rename = harness.mutation((name) => api.me.patch.$mutation({ data: { name } }), {
        optimistic: (name, patch) => patch(api.me.get.$query(), (me) => ({ name: `${me.name} ${name}` })),
      });
      return () => (me.isPending ? 'pending' : me.isError ? `error ${me.error.status}` : me.data.name);
    };
    const page = mount(harness, setup, { client: queryClient });
    await page.shows('Ada');
    const cached = () => queryClient.getQueryData(api.me.get.$use());
    return { site, page, api, cached, queryClient, signOut, rename };
  }

  describe(`${harness.name}: the recipes, with a query mounted`, () => {
    test('auth gets a token at the first 401, renews one that has expired, and retries no 401 that remains', async () => {
      const { site, page, queryClient } = await showUser();
      expect(site.sent()).toEqual(['GET /api/me', 'POST /api/session', 'GET /api/me']);
      Object.assign(site, { user: 'Ada L.', token: undefined });
      await queryClient.invalidateQueries();
      await page.shows('Ada L.');
      Object.assign(site, { user: undefined, token: undefined });
      await queryClient.invalidateQueries();
      await page.shows('error 401');
      expect(site.sent().slice(6)).toEqual(['GET /api/me', 'POST /api/session']);
    });

    test('signing out takes the user off the screen and out of the cache, and the next one sees only their own', async () => {
      const { site, page, queryClient, signOut } = await showUser();
      queryClient.setQueryData(['unmounted'], 'Ada');
      await signOut();
      await page.shows('error 401');
      expect(queryClient.getQueriesData({}).filter(([, data]) => data)).toEqual([]);
      const seen = page.history.length;
      site.user = 'Grace';
      await queryClient.invalidateQueries();
      await page.shows('Grace');
      expect(page.history.slice(seen)).not.toContain('Ada');
    });

    test("the outbox's sign-out takes the user off the screen, and stores nothing of theirs again", async () => {
      const { page, api, queryClient } = await showUser();
      let stored;
      const persister = {
        persistClient: (cache) => void (stored = JSON.stringify(cache)),
        restoreClient: () => undefined,
        removeClient: () => void (stored = undefined),
      };
      for (const name of ['addEventListener', 'removeEventListener']) vi.stubGlobal(name, window[name].bind(window));
      const outbox = keyweave.createOutbox(queryClient, { name: 'ada' });
      const [stopPersisting, restored] = persistQueryClient({ queryClient, persister });
      await Promise.all([outbox.ready, restored]);
      await queryClient.invalidateQueries();
      expect(stored).toContain('Ada');

      const modules = { './offline': { queryClient }, './session': { outbox, persister, stopPersisting } };
      await runBlock('offline', 'Signing in and out', modules).signOut(() => api.session.delete());
      await page.shows('error 401');
      expect([stored, queryClient.getQueriesData({}).filter(([, data]) => data)]).toEqual([undefined, []]);
    });

    test('a write that fails after signing out does not bring the user back', async () => {
      const { site, page, queryClient, signOut, rename, cached } = await showUser();
      rename.mutate('Lovelace');
      await page.shows('Ada Lovelace');
      await eventually(site.sent).toContain('PATCH /api/me');
      await signOut();
      await eventually(cached).toBeUndefined();
      const seen = page.history.length;
      site.write.resolve(422);
      await eventually(() => rename.isError).toBe(true);
      await tick();
      await page.shows('error 401');
      expect(page.history.slice(seen).join()).not.toContain('Ada');
      expect(queryClient.getQueriesData({}).filter(([, data]) => data)).toEqual([]);
    });

    test('a write that waits for the network at sign-out is never sent', async () => {
      const { site, page, queryClient, signOut, rename, cached } = await showUser();
      const { onlineManager } = harness.stock;
      onlineManager.setOnline(false);
      onTestFinished(() => onlineManager.setOnline(true));
      // A mutation signal keeps the client mounted until its write ends.
      onTestFinished(() => queryClient.unmount());
      rename.mutate('Lovelace');
      await eventually(cached).toEqual({ name: 'Ada Lovelace' });
      await signOut();
      site.user = 'Grace';
      onlineManager.setOnline(true);
      await queryClient.resumePausedMutations();
      await eventually(cached).toEqual({ name: 'Grace' });
      // A limit in docs/solid.md: Solid 2 holds the view back until the write ends, which a dropped one never does.
      if (harness.name !== 'Solid 2') await page.shows('Grace');
      expect(site.sent()).not.toContain('PATCH /api/me');
    });
  });
}
