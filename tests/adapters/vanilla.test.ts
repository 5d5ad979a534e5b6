import * as stock from '@tanstack/query-core';
import { batch, computed, effect, effectScope, receive, signal } from 'keyweave';
import { infiniteQuerySignal, mutationSignal, querySignal } from 'keyweave/query';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startBackend } from './contract/backend';
import { collectionContract } from './contract/collections';
import { getterContract } from './contract/getters';
import { eventually } from './contract/page';
import { queryContract } from './contract/queries';
import { recipeContract } from './contract/recipes';
import { streamContract } from './contract/streams';

let provided;
const fieldsOf = (create) => (describe, options, client) => {
  const result = create(client ?? provided, describe, options);
  return new Proxy({}, { get: (_, name) => result.value[name] });
};

const harness = {
  name: 'plain TypeScript',
  stock,
  state(value) {
    const state = signal(value);
    return [() => state.value, (next) => (state.value = next)];
  },
  query: fieldsOf(querySignal),
  infinite: fieldsOf(infiniteQuerySignal),
  mutation: fieldsOf(mutationSignal),
  stockQuery(options) {
    const observer = new stock.QueryObserver(provided, options);
    const result = signal(observer.getCurrentResult());
    onTestFinished(observer.subscribe((next) => (result.value = next)));
    return new Proxy({}, { get: (_, name) => result.value[name] });
  },
  stockMutation(options) {
    const observer = new stock.MutationObserver(provided, options);
    return { mutate: (variables) => void observer.mutate(variables).catch(() => {}) };
  },
  rows(list, keyOf, textOf) {
    const [parent, elements] = [document.createElement('ul'), new Map()];
    function elementOf(record) {
      const element = elements.get(keyOf(record)) ?? document.createElement('li');
      elements.set(keyOf(record), element);
      return Object.assign(element, { textContent: textOf(record) });
    }
    effect(() => parent.replaceChildren(...list().map(elementOf)));
    return parent;
  },
  render: (element, components, { client }) =>
    effectScope(() => {
      provided = client;
      for (const view of components.map((component) => component())) {
        const node = element.appendChild(view instanceof Node ? view : document.createTextNode(''));
        if (node !== view) effect(() => (node.data = view()));
      }
    }),
};

queryContract(harness);
getterContract(harness);
collectionContract(harness);
recipeContract(harness);
streamContract(harness);

describe('plain TypeScript alone', () => {
  async function setUp() {
    const client = new stock.QueryClient({ defaultOptions: { queries: { retry: false } } });
    onTestFinished(() => client.clear());
    return { client, ...(await startBackend()) };
  }

  test('unwatched, a query signal sends nothing, and it and its computeds give what the cache holds', async () => {
    const { api, client, sent } = await setUp();
    const id = signal(1);
    const post = querySignal(client, () => api.posts(id.value).get.$query());
    const title = computed(() => post.value.data?.title);
    expect(client.getQueryCache().getAll()).toEqual([]);
    expect([post.value.fetchStatus, title.value]).toEqual(['idle', undefined]);
    expect(post.value).toBe(post.value);

    for (const each of [1, 2]) client.setQueryData(api.posts(each).get.$use(), { title: `cached ${each}` });
    expect(title.value).toBe('cached 1');
    id.value = 2;
    expect(title.value).toBe('cached 2');
    client.clear();
    expect([title.value, sent(), client.getQueryCache().hasListeners()]).toEqual([undefined, [], false]);
    expect(() => (post.value = null)).toThrow();
  });

  test('it fetches and keeps the client mounted only while it is watched', async () => {
    const { api, client, posts } = await setUp();
    const post = querySignal(client, () => api.posts(1).get.$query());
    const title = computed(() => post.value.data?.title);
    for (const expected of ['first', 'second']) {
      posts[0].title = expected;
      const stop = title.subscribe(() => {});
      expect(stock.focusManager.hasListeners()).toBe(true);
      await eventually(() => title.value).toBe(expected);
      stop();
      expect([stock.focusManager.hasListeners(), client.getQueryCache().getAll()[0].getObserversCount()]).toEqual([
        false,
        0,
      ]);
    }
  });

  test('a read inside a batch shows the new key, and only the last key is fetched', async () => {
    const { api, client, sent } = await setUp();
    const id = signal(1);
    const post = querySignal(client, () => api.posts(id.value).get.$query());
    onTestFinished(post.subscribe(() => {}));
    await eventually(() => post.value.data?.id).toBe(1);
    batch(() => {
      id.value = 2;
      expect(post.value.data).toBeUndefined();
      id.value = 3;
    });
    await eventually(() => post.value.data?.id).toBe(3);
    expect(sent()).toEqual(['GET /posts/1', 'GET /posts/3']);
  });

  test("an options getter's error is thrown at the read, and the signal recovers", async () => {
    const { api, client } = await setUp();
    const id = signal('..');
    const post = querySignal(
      client,
      () => api.posts(1).get.$query(),
      () => ({ meta: { url: api.posts(id.value).$url() } }),
    );
    const seen = [];
    const show = () => {
      try {
        seen.push(post.value.data?.title);
      } catch (error) {
        seen.push(error.name);
      }
    };
    onTestFinished(effect(show));
    id.value = '1';
    await eventually(() => [seen[0], seen.at(-1)]).toEqual(['TypeError', 'a']);
  });

  test.each([querySignal, infiniteQuerySignal])(
    'a mistake in the call itself is thrown, and says what to pass',
    async (create) => {
      const { api, client } = await setUp();
      expect(() => create(client, api.posts.get.$query(), {}).value).toThrow('takes a function');
      expect(() => create(client, () => api.posts.get.$use(), {}).value).toThrow('must return $query(…)');
    },
  );

  describe('an effect sees two lists change at once', () => {
    async function watchTwoLists() {
      const scene = await setUp();
      const lists = ['a', 'c'].map((q) => scene.api.posts.get.$query({ query: { q } }));
      const signals = lists.map((list) => querySignal(scene.client, () => list));
      const lengths = computed(() => signals.map(({ value }) => value.data?.length).join(' and '));
      onTestFinished(lengths.subscribe(() => {}));
      await eventually(() => lengths.value).toBe('2 and 1');
      const seen = [];
      onTestFinished(lengths.subscribe((text) => seen.push(text)));
      return { ...scene, lists, seen };
    }

    test('by a hand-written patch, and by its rollback', async () => {
      const { api, client, lists, seen } = await watchTwoLists();
      const move = mutationSignal(client, () => api.posts(99).patch.$mutation({ data: { title: 'c' } }), {
        optimistic(_, patch) {
          patch(lists[0], (posts) => posts.slice(1));
          patch(lists[1], (posts) => [...posts, { id: 1 }]);
        },
      });
      await expect(move.value.mutateAsync()).rejects.toMatchObject({ status: 404 });
      expect(seen).toEqual(['2 and 1', '1 and 2', '2 and 1']);
    });

    test('by receive', async () => {
      const { api, client, seen } = await watchTwoLists();
      receive(client, api.posts.get.$query(), () => []);
      expect(seen).toEqual(['2 and 1', '0 and 0']);
    });
  });

  test('an unwatched mutation signal calls back, settles mutateAsync and shows its result', async () => {
    const { api, client } = await setUp();
    const rename = mutationSignal(client, (id) => api.posts(id).patch.$mutation({ data: { title: 'z' } }));
    const onSuccess = vi.fn();
    expect(await rename.value.mutateAsync(1, { onSuccess })).toMatchObject({ title: 'z' });
    expect([rename.value.status, onSuccess.mock.calls.length]).toEqual(['success', 1]);
    await expect(rename.value.mutateAsync(99)).rejects.toMatchObject({ status: 404 });
    rename.value.reset();
    expect([rename.value.status, stock.focusManager.hasListeners()]).toEqual(['idle', false]);
  });
});
