import { computed, signal, toSignal, useSignal } from 'keyweave/vue';
import { useApiInfiniteQuery, useApiMutation, useApiQuery } from 'keyweave/vue-query';
import { api, petQuery, search } from './core.js';

export const count = signal(0);
export const double = computed(() => count.value * 2);
export const useSearch = () => useSignal(search);
export const useCount = () => count.use(String);
export const followed = toSignal(() => 1);

export const usePet = (id: number) => useApiQuery(() => petQuery(id));
export const usePosts = () => useApiQuery(() => api.posts.get.$query(), { initialData: [] });
export const usePets = () => useApiInfiniteQuery(petQuery, { initialPageParam: 1, getNextPageParam: (pet) => pet.id });
export const useRemove = () => useApiMutation((id: number) => api.posts(id).delete.$mutation());
