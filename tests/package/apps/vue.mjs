import { QueryClient } from '@tanstack/vue-query';
import { signal } from 'keyweave';
import { useSignal } from 'keyweave/vue';
import { useApiMutation, useApiQuery } from 'keyweave/vue-query';
import { effectScope } from 'vue';
import { definition, report, until } from './server.mjs';

const api = definition.build();
const client = new QueryClient();
const ready = signal(false);

const { isReady, posts, add } = effectScope().run(() => ({
  isReady: useSignal(ready)[0],
  posts: useApiQuery(() => ready.value && api.posts.get.$query(), {}, client),
  add: useApiMutation((title) => api.posts.post.$mutation({ data: { title } }), {}, client),
}));

ready.value = true;
await until(() => posts.data.value);
add.mutate('Second');
await until(() => posts.data.value.length > 1);
report({ ready: isReady.value, titles: posts.data.value });
