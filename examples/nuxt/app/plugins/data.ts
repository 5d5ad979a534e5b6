import { dehydrate, hydrate, VueQueryPlugin, type DehydratedState } from '@tanstack/vue-query';
import { createData } from '~/data';

export default defineNuxtPlugin((nuxtApp) => {
  const data = import.meta.server
    ? createData({ baseUrl: useRuntimeConfig().apiUrl, headers: useRequestHeaders(['cookie']) })
    : createData();
  const { queryClient } = data;
  nuxtApp.vueApp.use(VueQueryPlugin, { queryClient });

  const state = useState<DehydratedState | undefined>('queries');
  if (import.meta.server) nuxtApp.hook('app:rendered', () => void (state.value = dehydrate(queryClient)));
  else if (state.value) hydrate(queryClient, toRaw(state.value));

  return { provide: data };
});
