import { batch, bearer, retryTransient, signal } from 'keyweave';
import { querySignal } from 'keyweave/query';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { tick } from '../../support/async';
import { startBackend } from './backend';
import { eventually, forbidWarnings, mount } from './page';

const titles = (posts) => posts.map(({ title }) => title).join();

/** The text of a query's result. */
export const textOf = (result, format = titles) =>
  result.isPending ? 'pending' : result.isError ? `error ${result.error.status}` : format(result.data);

export function queryContract(harness) {
  const { QueryClient, QueryCache, keepPreviousData } = harness.stock;
  const paging = {
    initialPageParam: 1,
    getNextPageParam: (last, all, page) => (last.length === 2 ? page + 1 : undefined),
  };
  let backend, api, client;

  /** A case that the stock hooks themselves break is named in `harness.limits`, and shown with them in its own test. */
  const contract = (name, run) => (harness.limits?.includes(name) ? test.fails : test)(name, run);

  const newClient = (config?) => {
    const made = new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: 60_000 } }, ...config });
    onTestFinished(() => made.clear());
    return made;
  };

  /** Mounts a component that shows one query, and may hold a mutation. */
  function show(useResult, { format, useWrite, ...options } = {}) {
    const page = {};
    const setup = () => {
      page.result = useResult();
      page.write = useWrite?.();
      return () => textOf(page.result, format);
    };
    return Object.assign(page, mount(harness, setup, { client, ...options }));
  }
  const showList = (options?, rest?) => show(() => harness.query(() => api.posts.get.$query(), options), rest);
  const title = (post) => post.title;

  describe(`${harness.name}: queries`, () => {
    forbidWarnings();
    beforeEach(async () => {
      backend = await startBackend();
      api = backend.api;
      client = newClient();
    });

    contract('a query loads, and select shapes its data', async () => {
      const page = showList({ select: (posts) => posts.length }, { format: String });
      await page.shows('4');
      expect(page.history).toEqual(['pending', '4']);
    });

    contract("getters track the framework's state and core signals", async () => {
      const [[page, setPage], search, take] = [harness.state(1), signal(''), signal(2)];
      const view = show(() =>
        harness.query(
          () => api.posts.get.$query({ query: { q: search.value, page: page() } }),
          () => ((count) => ({ select: (posts) => posts.slice(0, count) }))(take.value),
        ),
      );
      await view.shows('a,b');
      search.value = 'a';
      await view.shows('a,ab');
      take.value = 1;
      await view.shows('a');
      setPage(2);
      await view.shows('');
      expect(backend.sent()).toHaveLength(3);
    });

    contract('changes in one batch cause one request, and the request that it replaces is aborted', async () => {
      const [search, page] = [signal('x'), signal(9)];
      backend.hold('GET /posts?q=x&page=9');
      const view = show(() =>
        harness.query(() => api.posts.get.$query({ query: { q: search.value, page: page.value } })),
      );
      await eventually(backend.sent).toHaveLength(1);
      batch(() => ((search.value = 'b'), (page.value = 1)));
      await view.shows('b,ab');
      expect(backend.sent()).toEqual(['GET /posts?q=x&page=9', 'GET /posts?q=b&page=1']);
      await eventually(() => backend.requests[0].dropped).toBe(true);
    });

    contract('parallel queries run together, and a dependent one waits', async () => {
      const release = backend.hold('GET /posts/1');
      const setup = () => {
        const [first, other] = [1, 4].map((id) => harness.query(() => api.posts(id).get.$query()));
        const next = harness.query(() => first.isSuccess && api.posts(first.data.next).get.$query());
        return () => [first, other, next].map((result) => textOf(result, title)).join();
      };
      const page = mount(harness, setup, { client });
      await page.shows('pending,ab,pending');
      release();
      await page.shows('a,ab,b');
      expect(backend.sent().sort()).toEqual(['GET /posts/1', 'GET /posts/2', 'GET /posts/4']);
    });

    contract('a falsy getter leaves a query idle, even with initialData, and refetch sends nothing', async () => {
      const options = { initialData: [], placeholderData: [], enabled: true };
      for (const use of [
        () => harness.query(() => 0, options),
        () => harness.infinite(() => null, { ...paging, initialData: { pages: [], pageParams: [] } }),
      ]) {
        const page = show(use);
        expect(await page.result.refetch()).toMatchObject({ data: undefined, error: null, fetchStatus: 'idle' });
        await tick();
        expect([page.text(), page.result.fetchStatus, backend.sent()]).toEqual(['pending', 'idle', []]);
      }
    });

    contract('a getter that turns falsy takes the data away', async () => {
      const id = signal(1);
      const use = () =>
        harness.query(() => id.value && api.posts(id.value).get.$query(), { placeholderData: keepPreviousData });
      const page = show(use, { format: title });
      await page.shows('a');
      id.value = 0;
      await page.shows('pending');
      expect(page.result.data).toBeUndefined();
    });

    contract('initialData shows without a request, and a QueryClient can be passed last', async () => {
      const own = newClient();
      const page = show(() => harness.query(() => api.posts.get.$query(), { initialData: [{ title: 'mine' }] }, own));
      await page.shows('mine');
      expect([backend.sent(), own.getQueryCache().getAll().length, client.getQueryCache().getAll()]).toEqual([
        [],
        1,
        [],
      ]);
    });

    contract('keepPreviousData shows the old page until the new one is there', async () => {
      const [number, setNumber] = harness.state(1);
      const page = show(() =>
        harness.query(() => api.posts.get.$query({ query: { page: number() } }), { placeholderData: keepPreviousData }),
      );
      await page.shows('a,b');
      const release = backend.hold('GET /posts?page=2');
      setNumber(2);
      await eventually(backend.sent).toHaveLength(2);
      expect(page.text()).toBe('a,b');
      release();
      await page.shows('c,ab');
      expect(page.history).toEqual(['pending', 'a,b', 'c,ab']);
    });

    contract('infinite scroll adds pages, and a new input starts afresh', async () => {
      const [search, setSearch] = harness.state('');
      const use = () => harness.infinite((page) => api.posts.get.$query({ query: { q: search(), page } }), paging);
      const page = show(use, { format: ({ pages }) => pages.map(titles).join('|') });
      await page.shows('a,b');
      page.result.fetchNextPage();
      await page.shows('a,b|c,ab');
      setSearch('b');
      await page.shows('b,ab');
      page.result.fetchNextPage();
      await page.shows('b,ab|');
      expect([page.result.hasNextPage, backend.sent().length]).toEqual([false, 4]);
    });

    contract('a prefetched query shows at once', async () => {
      await client.prefetchQuery(api.posts.get.$query());
      const page = showList();
      await page.shows('a,b,c,ab');
      expect([page.history, backend.sent()]).toEqual([['a,b,c,ab'], ['GET /posts']]);
    });

    contract('polling brings changes', async () => {
      const page = showList({ refetchInterval: 20 });
      await page.shows('a,b,c,ab');
      backend.posts.pop();
      await page.shows('a,b,c');
    });

    contract('a write refetches what it outdates, and nothing else', async () => {
      const useWrite = () => harness.mutation((id) => api.posts(id).patch.$mutation({ data: { title: 'z' } }));
      const list = showList({}, { useWrite });
      const [first, second] = [1, 2].map((id) =>
        show(() => harness.query(() => api.posts(id).get.$query()), { format: title }),
      );
      await Promise.all([list.shows('a,b,c,ab'), first.shows('a'), second.shows('b')]);
      list.write.mutate(1);
      await Promise.all([
        list.shows('z,b,c,ab'),
        first.shows('z'),
        eventually(() => list.write.status).toBe('success'),
      ]);
      expect(backend.sent().slice(3).sort()).toEqual(['GET /posts', 'GET /posts/1', 'PATCH /posts/1']);
    });

    const useShout = (options?) => () =>
      harness.mutation((id) => api.posts(id).patch.$mutation({ data: { title: 'saved' } }), {
        optimistic: (id, patch) =>
          patch(api.posts.get.$query(), (posts) =>
            posts.map((post) => (post.id === id ? { ...post, title: `${post.title}!` } : post)),
          ),
        ...options,
      });

    contract('optimistic writes show at once, and a failed one rolls back alone', async () => {
      const page = showList({}, { useWrite: useShout() });
      await page.shows('a,b,c,ab');
      const [first, second] = [1, 2].map((id) => backend.hold(`PATCH /posts/${id}`));
      page.write.mutate(1);
      await page.shows('a!,b,c,ab');
      page.write.mutate(2);
      await page.shows('a!,b!,c,ab');
      first(500);
      await page.shows('a,b!,c,ab');
      second();
      await page.shows('a,saved,c,ab');
      expect(page.history).toHaveLength(6);
    });

    contract('a refetch during an optimistic write is never rendered', async () => {
      const page = showList({}, { useWrite: useShout() });
      await page.shows('a,b,c,ab');
      const release = backend.hold('PATCH /posts/1');
      page.write.mutate(1);
      await eventually(backend.sent).toHaveLength(2);
      await page.result.refetch();
      await tick();
      release();
      await page.shows('saved,b,c,ab');
      expect(page.history).toEqual(['pending', 'a,b,c,ab', 'a!,b,c,ab', 'saved,b,c,ab']);
    });

    contract('a rollback shows before its refetch has ended', async () => {
      const page = showList({}, { useWrite: useShout() });
      await page.shows('a,b,c,ab');
      backend.hold('GET /posts');
      const release = backend.hold('PATCH /posts/1');
      page.write.mutate(1);
      await page.shows('a!,b,c,ab');
      release(500);
      await page.shows('a,b,c,ab');
      await eventually(() => page.write.error?.status).toBe(500);
    });

    contract('an optimistic update that throws fails the write unsent', async () => {
      const page = showList({}, { useWrite: useShout({ optimistic: () => JSON.parse('') }) });
      page.write.mutate(1);
      await eventually(() => page.write.error?.name).toBe('SyntaxError');
      expect(backend.sent()).not.toContain('PATCH /posts/1');
    });

    contract("a mutation's options getter tracks core signals", async () => {
      const [label, seen] = [signal('old'), []];
      const options = () => ((text) => ({ onSuccess: () => seen.push(text) }))(label.value);
      const page = showList(
        {},
        { useWrite: () => harness.mutation(() => api.posts.post.$mutation({ data: { title: '' } }), options) },
      );
      label.value = 'new';
      await tick();
      page.write.mutate();
      await eventually(() => seen).toEqual(['new']);
    });

    contract('a failure reaches the result and the global callback', async () => {
      const onError = vi.fn();
      client = newClient({ queryCache: new QueryCache({ onError }) });
      await show(() => harness.query(() => api.missing.get.$query())).shows('error 404');
      expect(onError.mock.calls.map(([error]) => error.status)).toEqual([404]);
    });

    contract('a 401 is not retried, and many queries share one token refresh', async () => {
      backend.token = 'new';
      await showList({ retry: retryTransient }).shows('error 401');
      expect(backend.sent()).toHaveLength(1);

      let token = 'old';
      const refresh = vi.fn(async () => (token = 'new'));
      const secured = await startBackend({ middleware: [bearer({ token: () => token, refresh })] });
      secured.token = 'new';
      const setup = () => {
        const results = [1, 2, 3, 4].map((id) => harness.query(() => secured.api.posts(id).get.$query()));
        return () => results.map((result) => textOf(result, title)).join();
      };
      await mount(harness, setup, { client }).shows('a,b,c,ab');
      expect(refresh).toHaveBeenCalledOnce();
    });

    contract(
      'after clear() at logout, the next user sees nothing of the last, nor of their pending write',
      async () => {
        const before = showList({}, { useWrite: useShout() });
        await before.shows('a,b,c,ab');
        const release = backend.hold('PATCH /posts/1');
        before.write.mutate(1);
        await eventually(backend.sent).toHaveLength(2);
        before.unmount();
        client.clear();
        backend.posts.splice(0, 4, { id: 1, title: 'theirs' });

        const after = showList();
        await after.shows('theirs');
        release(500);
        await eventually(backend.sent).toHaveLength(4);
        await eventually(() => client.isFetching()).toBe(0);
        expect(after.history).toEqual(['pending', 'theirs']);
      },
    );

    contract('a getter can depend on a query signal, which keeps its one request', async () => {
      const first = querySignal(client, () => api.posts(1).get.$query());
      const page = show(() => harness.query(() => first.value.data && api.posts(first.value.data.next).get.$query()), {
        format: title,
      });
      await page.shows('b');
      expect(backend.sent()).toEqual(['GET /posts/1', 'GET /posts/2']);
    });

    contract('1,000 components leave no observer on any query and no watcher on any signal', async () => {
      const unwatched = vi.fn();
      const id = signal(1, { unwatched });
      await client.prefetchQuery(api.posts(1).get.$query());
      const setup = () => {
        const post = harness.query(() => api.posts(id.value).get.$query());
        harness.mutation(
          () => api.posts.post.$mutation(),
          () => ({ meta: { id: id.value } }),
        );
        return () => textOf(post, title);
      };
      const page = mount(harness, Array(1000).fill(setup), { client });
      const observers = () =>
        client
          .getQueryCache()
          .getAll()
          .map((query) => query.getObserversCount());
      await page.shows('a'.repeat(1000));
      expect([observers(), unwatched.mock.calls.length]).toEqual([[1000], 0]);
      page.unmount();
      expect([observers(), unwatched.mock.calls.length, client.getQueryCache().hasListeners()]).toEqual([
        [0],
        1,
        false,
      ]);
    });

    if (!harness.suspend) return;

    contract('suspense shows its fallback until the data is there', async () => {
      const release = backend.hold('GET /posts');
      const setup = () => {
        const list = harness.query(() => api.posts.get.$query());
        return harness.suspend(list, () => titles(list.data ?? []));
      };
      const page = mount(harness, setup, { client, fallback: 'waiting' });
      await page.shows('waiting');
      release();
      await page.shows('a,b,c,ab');
    });

    contract('throwOnError reaches an error boundary', async () => {
      const setup = () => {
        const missing = harness.query(() => api.missing.get.$query(), { throwOnError: true });
        return () => missing.data;
      };
      await mount(harness, setup, { client, fallback: '', boundary: (error) => `caught ${error.status}` }).shows(
        'caught 404',
      );
    });
  });
}
