import { QueryClient } from '@tanstack/query-core';
import { effect, signal } from 'keyweave';
import { mutationSignal, querySignal } from 'keyweave/query';
import { definition, report, until } from './server.mjs';

const api = definition.build();
const client = new QueryClient();
const ready = signal(false);
const posts = querySignal(client, () => ready.value && api.posts.get.$query());
const add = mutationSignal(client, (title) => api.posts.post.$mutation({ data: { title } }));

let titles;
effect(() => (titles = posts.value.data));
ready.value = true;
await until(() => titles);
add.value.mutate('Second');
await until(() => titles.length > 1);
report({ ready, titles });
