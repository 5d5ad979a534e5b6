import * as stock from '@tanstack/vue-query';
import { signal } from 'keyweave';
import * as signals from 'keyweave/vue';
import { useApiInfiniteQuery, useApiMutation, useApiQuery } from 'keyweave/vue-query';
import { describe, expect, test } from 'vitest';
import { computed, createApp, effectScope, h, onErrorCaptured, proxyRefs, ref, shallowRef, Suspense } from 'vue';
import { startBackend } from './contract/backend';
import { collectionContract } from './contract/collections';
import { getterContract } from './contract/getters';
import { eventually, mount } from './contract/page';
import { queryContract } from './contract/queries';
import { recipeContract } from './contract/recipes';
import { signalContract } from './contract/signals';
import { streamContract } from './contract/streams';

const unwrapped = (hook) => (describe, options, client) => proxyRefs(hook(describe, options, client));

const harness = {
  name: 'Vue',
  stock,
  signals,
  read: (state) => state.value,
  state(value) {
    const state = shallowRef(value);
    return [() => state.value, (next) => (state.value = next)];
  },
  derive(compute) {
    const derived = computed(compute);
    return () => derived.value;
  },
  query: unwrapped(useApiQuery),
  infinite: unwrapped(useApiInfiniteQuery),
  mutation: unwrapped(useApiMutation),
  stockQuery: (options) => proxyRefs(stock.useQuery(options)),
  stockMutation: (options) => proxyRefs(stock.useMutation(options)),
  rows: (list, keyOf, textOf) => () => list().map((record) => h('li', { key: keyOf(record) }, textOf(record))),
  suspend: (result, view) => result.suspense().then(() => view),
  render(element, components, { client, fallback, boundary }) {
    const children = components.map((setup) => ({ setup }));
    const content = () =>
      h(
        'div',
        children.map((child) => h(child)),
      );
    const app = createApp({
      setup() {
        const caught = ref();
        if (boundary) onErrorCaptured((error) => ((caught.value = boundary(error)), false));
        return () =>
          caught.value ??
          (fallback ? h(Suspense, null, { default: content, fallback: () => h('p', fallback) }) : content());
      },
    });
    if (client) app.use(stock.VueQueryPlugin, { queryClient: client });
    app.mount(element);
    return () => app.unmount();
  },
};

signalContract(harness);
queryContract(harness);
getterContract(harness);
collectionContract(harness);
recipeContract(harness);
streamContract(harness);

describe('Vue alone', () => {
  test('the ref is writable, as v-model needs, unless it is a selection or a computed', () => {
    const text = signal('a');
    const scope = effectScope();
    const sources = [[text], [text, (value) => value], [signals.computed(() => text.value)]];
    const [whole, ...readOnly] = scope.run(() => sources.map((args) => signals.useSignal(...args)[0]));
    whole.value = 'b';
    for (const state of readOnly) expect(() => (state.value = 'c')).toThrow(/read-only/);
    expect(text.value).toBe('b');
    scope.stop();
  });

  test('toSignal takes a ref', () => {
    const count = ref(1);
    const copy = signals.toSignal(count);
    count.value = 2;
    expect(copy.value).toBe(2);
  });

  test('options may be refs', async () => {
    const { api, sent } = await startBackend();
    const enabled = ref(false);
    const setup = () => {
      const options = { enabled, initialPageParam: ref(2), getNextPageParam: () => undefined };
      const { data } = useApiInfiniteQuery((page) => api.posts.get.$query({ query: { page } }), options);
      return () => data.value?.pageParams;
    };
    const page = mount(harness, setup, { client: new stock.QueryClient() });
    enabled.value = true;
    await page.shows('2');
    await eventually(sent).toEqual(['GET /posts?page=2']);
  });
});
