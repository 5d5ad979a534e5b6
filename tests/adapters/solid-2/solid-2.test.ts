import { insert, render } from '@solidjs/web';
import { keepPreviousData, QueryClient, useQuery } from '@tanstack/solid-query';
import { createComponent, createMemo, createSignal, Errored, For, Loading } from 'solid-js';
import { describe, expect, test } from 'vitest';
import { tick } from '../../support/async';
import { startBackend } from '../contract/backend';
import { collectionContract } from '../contract/collections';
import { getterContract } from '../contract/getters';
import { eventually, mount } from '../contract/page';
import { queryContract } from '../contract/queries';
import { recipeContract } from '../contract/recipes';
import { signalContract } from '../contract/signals';
import { solidHarness } from '../contract/solid-harness';
import { streamContract } from '../contract/streams';
import { transitionContract } from '../contract/transitions';

const harness = solidHarness({
  name: 'Solid 2',
  render,
  insert,
  Suspense: Loading,
  ErrorBoundary: Errored,
  errorOf: (error) => error(),
  keyed: (list, keyOf, renderRow) =>
    createComponent(For, {
      get each() {
        return list();
      },
      keyed: keyOf,
      children: renderRow,
    }),
  limits: [
    'a getter that turns falsy takes the data away',
    'keepPreviousData shows the old page until the new one is there',
    'a rollback shows before its refetch has ended',
  ],
});

signalContract(harness);
queryContract(harness);
getterContract(harness);
collectionContract(harness);
recipeContract(harness);
streamContract(harness);
transitionContract(harness, {
  useSlow: (source, load) => createMemo(() => load(source())),
  transition: (write) => write(),
});

// Each limit again with nothing of ours. When one of these fails, solid-query has mended it: drop the limit, here and
// in docs/solid.md.
describe("solid-query 6's own limits", () => {
  const never = () => new Promise(() => {});

  async function showStock(options) {
    const [client, [id, setId]] = [new QueryClient(), createSignal(1)];
    let result;
    const setup = () => {
      result = useQuery(() => ({ queryKey: [id()], queryFn: never, staleTime: Infinity, ...options(id()) }));
      return () => (result.isPending ? 'pending' : result.data);
    };
    client.setQueryData([1], 'first');
    const page = mount(harness, setup, { client });
    await page.shows('first');
    return { ...page, client, result, setId };
  }

  test('a disabled query keeps the data of the previous key', async () => {
    const page = await showStock((id) => ({ enabled: id === 1 }));
    page.setId(2);
    await page.shows('pending');
    expect(page.result.data).toBe('first');
  });

  test('keepPreviousData has no effect', async () => {
    const page = await showStock(() => ({ placeholderData: keepPreviousData }));
    page.setId(2);
    await page.shows('pending');
  });

  test('a change to the cache is not shown while a refetch runs', async () => {
    const page = await showStock(() => ({}));
    page.client.setQueryData([1], 'second');
    page.client.invalidateQueries();
    await tick();
    expect(page.text()).toBe('first');
  });
});

describe('Solid 2 alone', () => {
  test('a getter that reads a pending async value waits for it, and is not failed', async () => {
    const { api, sent } = await startBackend();
    const client = new QueryClient();
    const [step, setStep] = createSignal(1);
    const setup = () => {
      const id = createMemo(() => (step() === 1 ? 1 : Promise.resolve(step())));
      const post = harness.query(() => api.posts(id()).get.$query());
      return () => post.data.title;
    };
    const page = mount(harness, setup, { client, fallback: 'loading' });
    await page.shows('a');
    setStep(2);
    await page.shows('b');
    expect(sent()).toEqual(['GET /posts/1', 'GET /posts/2']);
    expect(client.getQueryCache().findAll({ queryKey: [{ keyweave: 'failed' }] })).toEqual([]);
  });

  test('a view that reads only data keeps the old page while the new one loads', async () => {
    const { api, hold, sent } = await startBackend();
    const [number, setNumber] = createSignal(1);
    const setup = () => {
      const list = harness.query(() => api.posts.get.$query({ query: { page: number() } }));
      return () => list.data[0].title;
    };
    const page = mount(harness, setup, { client: new QueryClient(), fallback: 'loading' });
    await page.shows('a');
    const release = hold('GET /posts?page=2');
    setNumber(2);
    await eventually(sent).toHaveLength(2);
    expect(page.text()).toBe('a');
    release();
    await page.shows('c');
  });

  test('an infinite query that fails during a transition is retried, and then gives up', async () => {
    const { api, hold, sent } = await startBackend();
    const [search, setSearch] = createSignal('a');
    const setup = () => {
      const options = { initialPageParam: 1, getNextPageParam: () => undefined, retry: 1, retryDelay: 5 };
      const feed = harness.infinite((page) => api.posts.get.$query({ query: { q: search(), page } }), options);
      return () => feed.data.pages[0].length;
    };
    const page = mount(harness, setup, {
      client: new QueryClient(),
      fallback: '',
      boundary: (error) => `${error.status}`,
    });
    await page.shows('2');
    hold('GET /posts?q=b&page=1')(500);
    setSearch('b');
    await page.shows('500');
    expect(sent()).toHaveLength(3);
  });
});
