import { openapi } from 'keyweave';
import { describe, expect, onTestFinished, test } from 'vitest';
import { deferred } from '../../support/async';
import { json, serve } from '../../support/server';
import { eventually, forbidWarnings, mount } from './page';

/** For either Solid. `useSlow(source, load)` gives an async value, and `transition(fn)` runs writes as a transition. */
export function transitionContract(harness, { useSlow, transition }) {
  describe(`${harness.name}: a transition back to a stale list of two pages, beside a slower resource`, () => {
    forbidWarnings();

    test.each(['the same', 'new'])('refreshes both pages, when the server gives %s cursors', async (cursors) => {
      let version = 1;
      const server = await serve(({ query }, response) => {
        const next = cursors === 'new' ? `after-${version}` : 'after';
        json(response, { text: `${query.get('q')}${version}`, next });
      });
      const api = openapi(server.url);
      const client = new harness.stock.QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
      onTestFinished(() => client.clear());
      const [search, setSearch] = harness.state('a');
      let [feed, slow] = [];
      const setup = () => {
        const title = useSlow(search, async (text) => (await slow?.promise, text));
        feed = harness.infinite((cursor) => api.posts.get.$query({ query: { q: search(), cursor } }), {
          initialPageParam: 'start',
          getNextPageParam: (last) => last.next,
        });
        return () => `${title()}: ${feed.data?.pages.map((page) => page.text)}`;
      };
      const page = mount(harness, setup, { client, fallback: 'loading' });
      await page.shows('a: a1');
      feed.fetchNextPage();
      await page.shows('a: a1,a1');
      setSearch('b');
      await page.shows('b: b1');
      await client.invalidateQueries({ refetchType: 'none' });

      version = 2;
      slow = deferred();
      transition(() => setSearch('a'));
      // Solid 2 starts the refetch only once the transition has ended.
      if (harness.name === 'Solid 1') await eventually(() => server.requests.length).toBe(5);
      expect(page.text()).toMatch(/^b: /);
      slow.resolve();
      await page.shows('a: a2,a2');
      expect(server.requests.slice(3).map(({ url }) => url)).toEqual([
        '/posts?q=a&cursor=start',
        `/posts?q=a&cursor=${cursors === 'new' ? 'after-2' : 'after'}`,
      ]);
    });
  });
}
