import { dehydrate, QueryClient, VueQueryPlugin } from '@tanstack/vue-query';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { clientOptions, createSession } from '../session';
import HomePage from './HomePage.vue';

export { watchers } from '../session';

export async function render(baseUrl, user) {
  const queryClient = new QueryClient(clientOptions);
  const app = createSSRApp(HomePage, { session: createSession(baseUrl, user) }).use(VueQueryPlugin, { queryClient });
  const body = await renderToString(app);
  const state = JSON.stringify(dehydrate(queryClient)).replaceAll('<', '\\u003c');
  return { queryClient, body, head: `<script>window.state = ${state}</script>` };
}
