import { computed, openapi, signal } from 'keyweave';
import { useSignal } from 'keyweave/vue';
import { createPinia, defineStore, storeToRefs } from 'pinia';
import { expect, test } from 'vitest';
import { computed as vueComputed, shallowRef } from 'vue';
import { forbidWarnings } from './contract/page';

forbidWarnings();

function defineUserStore() {
  const user = signal({ name: 'Ada' });
  const initial = computed(() => user.value.name[0]);
  return defineStore('user', () => ({
    name: useSignal(user, (user) => user.name)[0],
    initial: useSignal(initial)[0],
    user: useSignal(user)[0],
  }));
}

test('Pinia stores and hydrates the ref of a whole signal, and takes derived ones for getters', () => {
  const onServer = createPinia();
  defineUserStore()(onServer).user = { name: 'Grace' };
  const state = JSON.parse(JSON.stringify(onServer.state.value));
  expect(state).toEqual({ user: { user: { name: 'Grace' } } });

  const inBrowser = createPinia();
  inBrowser.state.value = state;
  const store = defineUserStore()(inBrowser);
  const { name, initial } = storeToRefs(store);
  expect([name.value, initial.value]).toEqual(['Grace', 'G']);
  store.user = { name: 'Edsger' };
  expect([name.value, initial.value, store.name]).toEqual(['Edsger', 'E', 'Edsger']);
});

test('a store hands out a client in a shallowRef, or in a computed to keep it out of its state', () => {
  const api = openapi('https://example.com');
  const store = defineStore('api', () => ({ inRef: shallowRef(api), inComputed: vueComputed(() => api) }))(
    createPinia(),
  );
  expect([store.inRef.posts.$url(), store.inComputed.posts.$url()]).toEqual(Array(2).fill('https://example.com/posts'));
  expect(Object.keys(store.$state)).toEqual(['inRef']);
});
