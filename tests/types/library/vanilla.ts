import { QueryClient } from '@tanstack/query-core';
import { infiniteQuerySignal, mutationSignal, querySignal } from 'keyweave/query';
import { api, petQuery } from './core.js';

const client = new QueryClient();

export const pet = querySignal(client, () => petQuery(7));
export const pages = infiniteQuerySignal(client, petQuery, { initialPageParam: 1, getNextPageParam: (pet) => pet.id });
export const remove = mutationSignal(client, (id: number) => api.posts(id).delete.$mutation());
export const removal = remove.value;
export const { mutate } = remove.value;
export const boundQuery = querySignal.bind(undefined, client);
export const postsSignal = querySignal<string[], Error>;
