import { hydrate, QueryClient, VueQueryPlugin } from '@tanstack/vue-query';
import { createSSRApp } from 'vue';
import { clientOptions, createSession } from '../session';
import HomePage from './HomePage.vue';

const queryClient = new QueryClient(clientOptions);
hydrate(queryClient, window.state);
createSSRApp(HomePage, { session: createSession('/public', 'user-0') })
  .use(VueQueryPlugin, { queryClient })
  .mount('#app');
