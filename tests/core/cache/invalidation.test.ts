import { setTimeout } from 'node:timers/promises';
import { dehydrate, hydrate, MutationCache, MutationObserver, onlineManager } from '@tanstack/query-core';
import { apiMutation, createBuilder, openapi } from 'keyweave';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred, tick } from '../../support/async';
import { heldNetwork } from './held-network';

/** The names of the entries that a write leaves stale. */
async function staleAfter(net, entries, descriptor, options?, status = 200) {
  for (const key of Object.values(entries)) net.client.setQueryData(key, 'cached');
  const write = net.write(descriptor, options, 7);
  await tick();
  net.open()[0]?.respond(null, status);
  await write.done;
  return Object.keys(entries).filter((name) => net.client.getQueryState(entries[name]).isInvalidated);
}

const keysOf = (api, paths) =>
  Object.fromEntries(
    paths.map((url) => {
      const [path, search] = url.split('?');
      return [url, api.$path(path).get.$use({ query: new URLSearchParams(search) })];
    }),
  );

describe('what goes stale', () => {
  const stale = [
    '/posts/5/comments',
    '/posts/5/comments?a=1',
    '/posts/5/comments/2/likes',
    '/posts/5',
    '/posts/5?a=1',
    '/posts',
    '/posts?a=1',
  ];
  const fresh = ['/', '/posts/6', '/posts/55', '/posts/5/likes', '/posts/search', '/users'];

  test.each([
    [200, undefined],
    [500, undefined],
    [200, ['app']],
  ])('after a %i under the prefix %j: all under the path, and each path above it', async (status, prefix) => {
    const net = heldNetwork({ prefix });
    const entries = {
      ...keysOf(net.api, [...stale, ...fresh]),
      other: openapi('', { prefix: ['x'] }).posts.get.$use(),
    };
    expect(await staleAfter(net, entries, net.api.posts(5).comments.patch.$mutation(), {}, status)).toEqual(stale);
  });

  test('without a prefix, a write to / outdates only /', async () => {
    const net = heldNetwork();
    const entries = { ...keysOf(net.api, ['/', '/?a=1', '/posts']), other: [{ tenant: 1 }, 'posts'] };
    expect(await staleAfter(net, entries, net.api.post.$mutation())).toEqual(['/', '/?a=1']);
  });

  test('a register function outdates its branch', async () => {
    const store = createBuilder({ todos: { create() {}, list() {} }, users: { list() {} } });
    const entries = { todos: store.todos.list.$use(1), users: store.users.list.$use() };
    expect(await staleAfter(heldNetwork(), entries, store.todos.create.$mutation())).toEqual(['todos']);
  });

  test.each([
    [{ invalidates: [['users']] }, ['/posts', '/users', '/users/7']],
    [{ invalidates: (id) => [['users', `${id}`]] }, ['/posts', '/users/7']],
    [{ invalidates: [['users', '7']], autoInvalidate: false }, ['/users/7']],
    [{ invalidates: [[]] }, ['/posts']],
  ])('with %o', async (options, expected) => {
    const net = heldNetwork();
    const entries = keysOf(net.api, ['/posts', '/users', '/users/7']);
    expect(await staleAfter(net, entries, net.api.posts.post.$mutation(), options)).toEqual(expected);
  });

  test.each([
    ['a key in place of a list of keys', (api) => [api.a.post.$mutation(), { invalidates: ['users'] }], /invalidates/],
    ['a query in place of a write', (api) => [api.a.get.$query()], /\$mutation/],
    ['a bad slug', (api) => [() => api.a(undefined).put.$mutation()], /slug/],
  ])('%s fails the mutation unsent', async (_, make, message) => {
    const net = heldNetwork();
    expect((await net.write(...make(net.api)).done).message).toMatch(message);
    expect(net.sent()).toEqual([]);
  });
});

describe('what is refetched', () => {
  async function completeWrite(net, options?) {
    const write = net.write(net.api.posts.post.$mutation(), options);
    await net.answer('POST /posts');
    return write;
  }

  test('each active query once, however many prefixes match it; no inactive, disabled or static one', async () => {
    const net = heldNetwork();
    const { posts } = net.api;
    net.watch(posts.get.$query(), []);
    net.watch(posts.get.$query(), []);
    net.watch(posts(1).get.$query(), 1).stop();
    net.watch({ ...posts(2).get.$query(), enabled: false }, 2);
    net.watch({ ...posts(3).get.$query(), staleTime: 'static' }, 3);
    await completeWrite(net, { invalidates: [posts.$get(), posts.get.$get()] });
    expect(net.sent()).toEqual(['POST /posts', 'GET /posts']);
  });

  test.each([['cached'], [undefined]])(
    'a read under way, with the data %s, is cancelled and run again',
    async (data) => {
      const net = heldNetwork();
      const list = net.watch(net.api.posts.get.$query(), data);
      const awaited = list.observer.refetch();
      await completeWrite(net);
      expect([net.sent().length, net.waiting()]).toEqual([3, ['GET /posts']]);
      await net.answer('GET /posts', 'new');
      expect([(await awaited).data, net.waiting()]).toEqual(['new', []]);
    },
  );

  test("a route loader's fetchQuery gets the data from after the write", async () => {
    const net = heldNetwork();
    const loaded = net.client.fetchQuery(net.api.posts.get.$query());
    await completeWrite(net);
    await net.answer('GET /posts', 'new');
    expect([await loaded, net.sent().length]).toEqual(['new', 3]);
  });

  test('under steady writes a first load restarts once, then finishes and refetches', async () => {
    const net = heldNetwork();
    const list = net.watch(net.api.posts.get.$query());
    for (let count = 0; count < 5; count++) await completeWrite(net);
    expect(net.sent().filter((name) => name === 'GET /posts')).toHaveLength(2);
    await net.answer('GET /posts', 'early');
    expect([list.read(), net.waiting()]).toEqual(['early', ['GET /posts']]);
    await net.answer('GET /posts', 'final');
    expect([list.read(), net.waiting()]).toEqual(['final', []]);
  });

  test('a read that resolves in the same tick as the write is never the last word', async () => {
    for (let delay = 0; delay < 12; delay++) {
      const net = heldNetwork();
      const [read, saved] = [deferred(), deferred()];
      const list = vi.fn().mockReturnValueOnce(read.promise).mockResolvedValue(['saved']);
      const { todos } = createBuilder({ todos: { list, add: () => saved.promise } });
      const entry = net.watch(todos.list.$query(), []);
      entry.observer.refetch();
      net.write(todos.add.$mutation(), { optimistic: (_, patch) => patch(todos.list.$query(), () => ['patched']) });
      await tick();
      entry.rendered.length = 0;
      for (let step = 0; step < 12; step++) {
        if (step === delay) saved.resolve();
        if (step === 6) read.resolve(['old']);
        await null;
      }
      await tick();
      expect(entry.read()).toEqual(['saved']);
      expect(entry.rendered).not.toContainEqual(['old']);
    }
  });

  describe('awaitRefetch', () => {
    test.each([
      [undefined, 'success'],
      [true, 'pending'],
    ])('%s leaves the mutation at %s while the refetch runs', async (awaitRefetch, status) => {
      const net = heldNetwork();
      net.watch(net.api.posts.get.$query(), []);
      const write = await completeWrite(net, { awaitRefetch });
      expect(write.status()).toBe(status);
      await net.answer('GET /posts', null, 500);
      expect(write.status()).toBe('success');
    });

    test('does not wait for what a DELETE removed', async () => {
      const net = heldNetwork();
      const { posts } = net.api;
      for (const node of [posts, posts(5), posts(5).comments]) net.watch(node.get.$query(), 'cached');
      const write = net.write(posts(5).delete.$mutation(), { awaitRefetch: true });
      await net.answer('DELETE /posts/5');
      expect(write.status()).toBe('pending');
      await net.answer('GET /posts');
      expect([write.status(), net.waiting().length]).toEqual(['success', 2]);
    });

    test('does not wait for a deferred refetch, so a scope does not deadlock', async () => {
      const net = heldNetwork();
      const query = net.api.posts.get.$query();
      const count = net.watch(query, 0);
      const options = { awaitRefetch: true, scope: { id: 's' }, optimistic: (_, patch) => patch(query, (n) => n + 1) };
      const writes = [1, 2].map(() => net.write(net.api.posts.post.$mutation(), options));
      expect(count.read()).toBe(2);
      await net.answer('POST /posts');
      await net.answer('POST /posts');
      expect(writes.map((write) => write.status())).toEqual(['success', 'pending']);
      await net.answer('GET /posts', 2);
      expect(writes[1].status()).toBe('success');
    });
  });
});

describe('stock options', () => {
  const callbacks = () => ({ onMutate: vi.fn(() => 'mine'), onSuccess: vi.fn(), onError: vi.fn(), onSettled: vi.fn() });

  test.each(['options', 'defaults', 'key defaults'])(
    'callbacks from the %s get their stock arguments',
    async (from) => {
      const given = callbacks();
      const net = heldNetwork({ defaultOptions: { mutations: from === 'defaults' ? given : {} } });
      if (from === 'key defaults') net.client.setMutationDefaults(['save'], given);
      const options = { mutationKey: ['save'], meta: { a: 1 }, ...(from === 'options' && given) };
      for (const status of [200, 500]) {
        net.write(net.api.a.post.$mutation(), options, 'vars');
        expect(net.client.isMutating({ mutationKey: ['save'] })).toBe(1);
        await net.answer('POST /a', 'data', status);
      }
      const context = { client: net.client, meta: { a: 1 }, mutationKey: ['save'] };
      const error = expect.objectContaining({ status: 500 });
      expect(given.onMutate.mock.calls).toEqual(Array(2).fill(['vars', context]));
      expect(given.onSuccess.mock.calls).toEqual([['data', 'vars', 'mine', context]]);
      expect(given.onError.mock.calls).toEqual([[error, 'vars', 'mine', context]]);
      expect(given.onSettled.mock.calls).toEqual([
        ['data', null, 'vars', 'mine', context],
        [undefined, error, 'vars', 'mine', context],
      ]);
    },
  );

  const never = () => new Promise(() => {});

  test.each([
    ['throws', 200, () => JSON.parse('')],
    ['never ends', 200, never],
    ['is not reached', 500, never],
  ])('an onSuccess that %s and an endless global onError hold up no refetch', async (_, status, onSuccess) => {
    const net = heldNetwork({ mutationCache: new MutationCache({ onError: never }) });
    net.watch(net.api.posts.get.$query(), []);
    net.write(net.api.posts.post.$mutation(), { onSuccess });
    await net.answer('POST /posts', null, status);
    await setTimeout();
    expect(net.sent()).toEqual(['POST /posts', 'GET /posts']);
  });

  test('the refetch starts after onSuccess, which may store the token that it needs', async () => {
    const net = heldNetwork();
    let token = 'none';
    const { session } = createBuilder({ session: { read: () => token, logIn: () => 'fresh' } });
    const entry = net.watch(session.read.$query(), 'none');
    await net.write(session.logIn.$mutation(), { onSuccess: (data) => (token = data), awaitRefetch: true }).done;
    expect(entry.read()).toBe('fresh');
  });

  test('an unused entry that onSuccess writes to is stale all the same', async () => {
    const net = heldNetwork();
    const key = net.api.posts.get.$use();
    net.write(net.api.posts.post.$mutation(), { onSuccess: (post) => net.client.setQueryData(key, [post]) });
    await net.answer('POST /posts', 'new');
    expect(net.client.getQueryState(key)).toMatchObject({ data: ['new'], isInvalidated: true });
  });

  test.each([[{}], [{ mutationKey: ['count'] }]])(
    'as the defaults of a key, with %j, it patches and calls back once',
    async (own) => {
      const given = callbacks();
      const net = heldNetwork();
      const query = net.api.count.get.$query();
      const count = net.watch(query, 0);
      const optimistic = (_, patch) => patch(query, (n) => n + 1);
      const options = apiMutation(() => net.api.count.post.$mutation(), { ...own, ...given, optimistic });
      net.client.setMutationDefaults(['count'], options);
      new MutationObserver(net.client, { mutationKey: ['count'] }).mutate().catch(() => {});
      await tick();
      expect(count.read()).toBe(1);
      await net.answer('POST /count', null, 500);
      expect([count.read(), net.listeners()]).toEqual([0, 0]);
      expect(Object.values(given).map((callback) => callback.mock.calls.length)).toEqual([1, 0, 1, 1]);
    },
  );

  describe('beside its result, rather than inside', () => {
    const beside = (options) => (describe, own) => ({ ...apiMutation(describe, own), ...options });

    test('an onError does not lose the rollback', async () => {
      const net = heldNetwork();
      const query = net.api.a.get.$query();
      const entry = net.watch(query, 'base');
      const options = { retry: () => false, optimistic: (_, patch) => patch(query, () => 'patched') };
      net.write(net.api.a.put.$mutation(), options, undefined, beside({ onError() {} }));
      await net.answer('PUT /a', null, 500);
      expect([entry.read(), net.listeners()]).toEqual(['base', 0]);
    });

    test('a retry that succeeds still invalidates', async () => {
      const net = heldNetwork();
      const entry = net.watch(net.api.a.get.$query(), 'old');
      net.write(net.api.a.put.$mutation(), {}, undefined, beside({ retry: 1, retryDelay: 0 }));
      await net.answer('PUT /a', null, 500);
      await net.answer('GET /a', 'old');
      await vi.waitFor(() => net.answer('PUT /a'));
      await net.answer('GET /a', 'new');
      expect(entry.read()).toBe('new');
    });
  });

  test('options that are swapped while a write is pending still end that write', async () => {
    const net = heldNetwork();
    const query = net.api.a.get.$query();
    const entry = net.watch(query, 'base');
    const write = net.write(net.api.a.put.$mutation(), {
      retry: () => false,
      optimistic: (_, patch) => patch(query, () => 'patched'),
    });
    write.observer.setOptions(apiMutation(() => net.api.b.put.$mutation()));
    await net.answer('PUT /a', null, 500);
    expect([entry.read(), net.listeners()]).toEqual(['base', 0]);
  });

  test('a write that was paused, stored and restored is sent and invalidates', async () => {
    onTestFinished(() => onlineManager.setOnline(true));
    onlineManager.setOnline(false);
    const [before, after] = [heldNetwork(), heldNetwork()];
    before.write((id) => before.api.posts(id).delete.$mutation(), { mutationKey: ['remove'] }, 5);
    await tick();

    after.client.setMutationDefaults(
      ['remove'],
      apiMutation((id) => after.api.posts(id).delete.$mutation()),
    );
    after.watch(after.api.posts.get.$query(), []);
    hydrate(after.client, JSON.parse(JSON.stringify(dehydrate(before.client))));
    onlineManager.setOnline(true);
    after.client.resumePausedMutations();
    await after.answer('DELETE /posts/5');
    expect(after.waiting()).toEqual(['GET /posts']);
  });
});
