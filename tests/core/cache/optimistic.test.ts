import { dehydrate, hydrate, onlineManager } from '@tanstack/query-core';
import { apiInfiniteQuery } from 'keyweave';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tick } from '../../support/async';
import { heldNetwork } from './held-network';

/** One active list, and writes to paths that no invalidation rule ties to it. `add('a')` appends and sends `POST /a`. */
function setUp(queryOptions?) {
  const net = heldNetwork();
  const query = net.api.list.get.$query();
  const list = net.watch({ ...query, ...queryOptions }, []);
  const add = (item, options?) =>
    net.write(net.api(item).post.$mutation(), {
      optimistic: (_, patch) => patch(query, (items) => [...items, item]),
      ...options,
    });
  return { ...net, query, list, add };
}

const paged = (api, options?) =>
  apiInfiniteQuery((page) => api.list.get.$query({ query: { page } }), {
    initialPageParam: 1,
    getNextPageParam: (last, all, page) => page + 1,
    getPreviousPageParam: (first, all, page) => page - 1,
    ...options,
  });

describe('patch', () => {
  function patched(target, options?) {
    const { api, client, write } = heldNetwork();
    const keys = {
      plain: api.list.get.$use(),
      first: api.list.get.$use({ query: { page: 1 } }),
      narrower: api.list.get.$use({ query: { page: 1, q: 'x' } }),
      full: api.list.get.$use({ parse: 'full' }),
      child: api.list(1).get.$use(),
    };
    for (const key of Object.values(keys)) client.setQueryData(key, 'old');
    const infinite = paged(api).queryKey;
    client.setQueryData(infinite, { pages: ['old', 'old'], pageParams: [1, 2] });
    client.prefetchQuery(api.list.get.$query({ query: { loading: 1 } }));
    write(api.a.post.$mutation(), {
      optimistic: (_, patch) => patch(target(api.list.get), (_, page) => `new ${page}`, options),
    });
    expect(client.getQueryData(api.list.get.$use({ query: { loading: 1 } }))).toBeUndefined();
    return [
      Object.keys(keys).filter((name) => client.getQueryData(keys[name]) === 'new 0'),
      client.getQueryData(infinite).pages,
    ];
  }

  test('reaches every entry that the key matches and that has data and the same parse, page by page', () => {
    expect(patched((get) => get.$query())).toEqual([
      ['plain', 'first', 'narrower'],
      ['new 0', 'new 1'],
    ]);
    expect(patched((get) => get.$query({ parse: 'full' }))).toEqual([['full'], ['old', 'old']]);
  });

  test('with exact, reaches that entry and its infinite twin alone', () => {
    expect(patched((get) => get.$query({ query: { page: 1 } }), { exact: true })).toEqual([
      ['first'],
      ['new 0', 'new 1'],
    ]);
    expect(patched((get) => get.$query(), { exact: true })).toEqual([['plain'], ['old', 'old']]);
  });
});

describe('the rules', () => {
  test('1: patches show in the order in which the writes began, however they end', async () => {
    const { add, answer, list } = setUp();
    ['a', 'b', 'c'].forEach((item) => add(item));
    expect(list.read()).toEqual(['a', 'b', 'c']);
    await answer('POST /c');
    await answer('POST /b', null, 500);
    expect(list.read()).toEqual(['a', 'c']);
  });

  test('2: a failed write takes only its own patches, before onError runs and without the network', async () => {
    const { add, answer, list } = setUp();
    const seen = [];
    for (const item of ['a', 'b']) add(item, { onError: () => seen.push(list.read()), retry: () => false });
    await answer('POST /a', null, 500);
    await answer('POST /b', null, 500);
    expect(seen).toEqual([['b'], []]);
  });

  test('2: a patch outlives an attempt that is retried, and is applied once', async () => {
    const { add, answer, list, waiting } = setUp();
    add('a', { retry: 1, retryDelay: 0 });
    await answer('POST /a', null, 500);
    await expect.poll(waiting).toEqual(['POST /a']);
    expect(list.read()).toEqual(['a']);
    await answer('POST /a', null, 500);
    expect(list.read()).toEqual([]);
  });

  test('2: a patch that relied on a failed one is dropped', async () => {
    const { add, answer, list, query } = setUp();
    add('a');
    add('b', { optimistic: (_, patch) => patch(query, ([first]) => [first.toUpperCase()]) });
    expect(list.read()).toEqual(['A']);
    await answer('POST /a', null, 500);
    expect(list.read()).toEqual([]);
  });

  test.each([[[]], [['a']]])('3: a refetch that brings %j meanwhile is set aside', async (fetched) => {
    const { add, answer, list } = setUp();
    add('a');
    list.observer.refetch();
    await answer('GET /list', fetched);
    expect(new Set(list.rendered.map(String))).toEqual(new Set(['a']));
    await answer('POST /a', null, 500);
    expect(list.read()).toEqual([]);
  });

  test('3: so is hydrated data, and a cancelled read reverts to the current patches', async () => {
    const { add, answer, client, list, query } = setUp();
    add('a');
    list.observer.refetch();
    add('b');
    await answer('POST /a', null, 500);
    await client.cancelQueries();
    expect(list.read()).toEqual(['b']);

    const other = heldNetwork().client;
    other.setQueryData(query.queryKey, ['hydrated'], { updatedAt: Date.now() + 1000 });
    hydrate(client, dehydrate(other));
    expect(list.read()).toEqual(['b']);
  });

  test.each([
    ['fetchNextPage', {}, 'GET /list?page=3', ['1', '2', 'new'], [1, 2, 3]],
    ['fetchNextPage', { maxPages: 2 }, 'GET /list?page=3', ['2', 'new'], [2, 3]],
    ['fetchPreviousPage', { maxPages: 2 }, 'GET /list?page=0', ['new', '1'], [0, 1]],
    ['fetchNextPage', { getNextPageParam: () => undefined }, undefined, ['1', '2'], [1, 2]],
  ])('3: %s with %o still lands, and stays after a rollback', async (more, options, request, pages, pageParams) => {
    const { api, answer, watch, write } = heldNetwork();
    const feed = watch(paged(api, options), { pages: ['1', '2'], pageParams: [1, 2] });
    write(api.a.post.$mutation(), { optimistic: (_, patch) => patch(api.list.get.$query(), (page) => `${page}!`) });
    feed.observer[more]();
    await (request ? answer(request, 'new') : tick());
    expect(feed.read()).toEqual({ pages: pages.map((page) => `${page}!`), pageParams });
    await answer('POST /a', null, 500);
    expect(feed.read()).toEqual({ pages, pageParams });
  });

  test('3: a page that was asked for after a write succeeded does not get its patch again', async () => {
    const { api, answer, watch, write } = heldNetwork();
    const feed = watch(paged(api), { pages: [0], pageParams: [1] });
    const optimistic = (step, patch) => patch(api.list.get.$query(), (count) => count + step);
    write(api.a.post.$mutation(), { optimistic }, 10);
    write(api.b.post.$mutation(), { optimistic }, 1);
    await answer('POST /b');
    feed.observer.fetchNextPage();
    await answer('GET /list?page=2', 1);
    expect(feed.read().pages).toEqual([11, 11]);
  });

  test("4: a successful write's patch stays until fresh data replaces it", async () => {
    const { add, answer, list } = setUp();
    list.observer.refetch();
    add('a');
    await answer('POST /a');
    add('b');
    await answer('POST /b', null, 500);
    await answer('GET /list', ['A']);
    expect(list.rendered.map(String).filter((text, index, all) => text !== all[index - 1])).toEqual([
      'a',
      'a,b',
      'a',
      'A',
    ]);
  });

  test.each([{}, { staleTime: 'static' }])('5: one refetch follows the last write, with %o', async (options) => {
    const { add, answer, api, list, sent, write } = setUp(options);
    add('a');
    add('b');
    write(api.list.put.$mutation());
    await answer('POST /a');
    await answer('PUT /list');
    expect(sent()).not.toContain('GET /list');
    await answer('POST /b');
    await answer('GET /list', ['server']);
    expect([list.read(), sent().length]).toEqual([['server'], 4]);
  });

  test('5: an entry that nobody watches is left stale, to be fetched when it is used', async () => {
    const { add, answer, list, query, waiting, watch } = setUp();
    list.stop();
    add('a');
    await answer('POST /a');
    expect([waiting(), watch(query).read(), waiting()]).toEqual([[], ['a'], ['GET /list']]);
  });

  test.each([200, 500])('6: after clear(), a %i brings nothing back and patches no successor', async (status) => {
    const { add, answer, client, listeners, query, waiting } = setUp();
    add('a');
    add('b');
    client.clear();
    expect(listeners()).toBe(0);
    await answer('POST /a', null, status);
    expect(client.getQueryCache().getAll()).toEqual([]);
    client.setQueryData(query.queryKey, ['next user']);
    await answer('POST /b', null, status);
    expect([client.getQueryData(query.queryKey), waiting()]).toEqual([['next user'], []]);
  });

  test('6: nor after resetQueries()', async () => {
    const { add, answer, client, list } = setUp();
    add('a');
    client.resetQueries();
    expect(list.read()).toBeUndefined();
    await answer('GET /list', ['next user']);
    await answer('POST /a', null, 500);
    expect(list.read()).toEqual(['next user']);
  });

  const boom = () => JSON.parse('');
  test.each([
    ['optimistic throws', boom, SyntaxError],
    ['an update throws', (patch, query) => patch(query, boom), SyntaxError],
    ['an update returns nothing', (patch, query) => patch(query, () => {}), TypeError],
    ['optimistic is async', async () => {}, TypeError],
  ])('7: if %s, the mutation fails unsent and leaves no patch', async (_, fail, kind) => {
    const { add, list, listeners, query, sent } = setUp();
    const optimistic = (_, patch) => (patch(query, () => ['half']), fail(patch, query));
    const write = add('a', { optimistic, retry: 3 });
    expect(await write.done).toBeInstanceOf(kind);
    expect([write.status(), sent(), list.read(), list.rendered, listeners()]).toEqual(['error', [], [], [], 0]);
  });

  test("7: if the user's onMutate throws, the patch goes too", async () => {
    const { add, list, sent } = setUp();
    expect(await add('a', { onMutate: boom }).done).toBeInstanceOf(SyntaxError);
    expect(list.read()).toEqual([]);
    expect(sent()).not.toContain('POST /a');
  });

  test('8: afterwards nothing is subscribed, and the base and the patch can be collected', async () => {
    const { answer, api, client, listeners, write } = heldNetwork();
    const query = api.list.get.$query();
    const held = (() => {
      const [base, update] = [{}, () => ({ patched: true })];
      const once = [update];
      client.setQueryData(query.queryKey, base);
      write(api.a.post.$mutation(), { optimistic: (_, patch) => patch(query, once.pop()) });
      return [new WeakRef(base), new WeakRef(update)];
    })();
    expect(listeners()).toBe(1);
    await answer('POST /a');
    gc();
    expect([listeners(), ...held.map((ref) => ref.deref())]).toEqual([0, undefined, undefined]);
  });

  test('8: two QueryClients share nothing', async () => {
    const [one, two] = [setUp(), setUp()];
    one.add('a');
    two.add('b');
    await one.answer('POST /a', null, 500);
    expect([one.list.read(), one.listeners(), two.list.read(), two.waiting()]).toEqual([[], 0, ['b'], ['POST /b']]);
  });

  test("the user's setQueryData wins and becomes the base, and the refetch still follows", async () => {
    const { add, answer, client, list, query, waiting } = setUp();
    add('a');
    client.setQueryData(query.queryKey, ['mine']);
    expect(list.read()).toEqual(['mine']);
    add('b');
    await answer('POST /b', null, 500);
    expect([list.read(), waiting()]).toEqual([['mine'], ['POST /a']]);
    await answer('POST /a', null, 500);
    expect([list.read(), waiting()]).toEqual([['mine'], ['GET /list']]);
  });

  test('a write made offline shows at once, and is sent when the network is back', async () => {
    const { add, answer, client, list, sent } = setUp();
    onTestFinished(() => onlineManager.setOnline(true));
    onlineManager.setOnline(false);
    add('a');
    await tick();
    expect([list.read(), sent()]).toEqual([['a'], []]);
    onlineManager.setOnline(true);
    client.resumePausedMutations();
    await answer('POST /a');
    expect(sent()).toEqual(['POST /a', 'GET /list']);
  });
});

test('a write that is discarded while it waits for the network takes its patches along', async () => {
  onTestFinished(() => onlineManager.setOnline(true));
  const { add, client, list, listeners, sent } = setUp();
  onlineManager.setOnline(false);
  add('a');
  await tick();
  expect(list.read()).toEqual(['a']);
  client.getMutationCache().clear();
  await tick();
  expect([list.read(), listeners(), sent()]).toEqual([[], 0, []]);
});

test('an exact patch reaches an entry that has a hash function of its own', async () => {
  const { api, watch, write } = heldNetwork();
  const query = api.list.get.$query();
  const list = watch({ ...query, queryKeyHashFn: (key) => `own ${JSON.stringify(key)}`, initialData: 'old' });
  write(api.a.post.$mutation(), { optimistic: (_, patch) => patch(query, () => 'new', { exact: true }) });
  expect(list.read()).toBe('new');
});

test('a patch gets the pages of a stock infinite query, whose key does not say that it has any', async () => {
  const net = heldNetwork();
  const query = net.api.posts.get.$query();
  const entry = net.watch({ ...query, initialPageParam: 1, getNextPageParam: () => undefined });
  await net.answer('GET /posts', ['a']);
  net.write(net.api.posts.post.$mutation(), { optimistic: (_, patch) => patch(query, (page) => [...page, 'b']) });
  expect(entry.read().pages).toEqual([['a', 'b']]);
});

test('a patch sees the null that an earlier patch of the same write has left', () => {
  const { api, watch, write } = heldNetwork();
  const query = api.list.get.$query();
  const list = watch(query, ['old']);
  function optimistic(_, patch) {
    patch(query, () => null);
    patch(query, (data) => (data ? 'saw the old data' : 'saw null'));
  }
  write(api.a.post.$mutation(), { optimistic });
  expect(list.read()).toBe('saw null');
});
