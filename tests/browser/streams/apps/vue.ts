import { dehydrate, hydrate, QueryClient, VueQueryPlugin } from '@tanstack/vue-query';
import { useApiQuery } from 'keyweave/vue-query';
import { createSSRApp, h, onServerPrefetch } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { queriesOf } from './queries';

function createApp(baseUrl, queryClient) {
  function setup() {
    const results = queriesOf(baseUrl).map((describe) => useApiQuery(describe));
    onServerPrefetch(() => Promise.all(results.map(({ suspense }) => suspense())));
    return () => h('p', results.map(({ data }) => data.value).join(' '));
  }
  return createSSRApp({ setup }).use(VueQueryPlugin, { queryClient });
}

export async function render(baseUrl) {
  const queryClient = new QueryClient();
  const body = await renderToString(createApp(baseUrl, queryClient));
  return { body, head: `<script>window.state = ${JSON.stringify(dehydrate(queryClient))}</script>` };
}

export function resume(element) {
  const queryClient = new QueryClient();
  hydrate(queryClient, window.state);
  createApp('', queryClient).mount(element);
}
