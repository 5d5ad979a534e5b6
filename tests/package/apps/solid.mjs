// Runs with `--conditions=browser`, as Solid's server build is not reactive.
import './window.mjs';
import { QueryClient } from '@tanstack/solid-query';
import { signal } from 'keyweave';
import { useSignal } from 'keyweave/solid';
import { useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { createEffect, createRoot } from 'solid-js';
import { definition, report, until } from './server.mjs';

const api = definition.build();
const client = new QueryClient();
const ready = signal(false);

const { isReady, posts, add } = createRoot(() => ({
  isReady: useSignal(ready)[0],
  posts: useApiQuery(
    () => ready.value && api.posts.get.$query(),
    {},
    () => client,
  ),
  add: useApiMutation(
    (title) => api.posts.post.$mutation({ data: { title } }),
    {},
    () => client,
  ),
}));

// Solid 2 keeps only what is observed up to date. To Solid 1 the second argument is just an initial value.
let titles;
createRoot(() =>
  createEffect(
    () => (titles = posts.data && [...posts.data]),
    () => {},
  ),
);

ready.value = true;
await until(() => titles);
add.mutate('Second');
await until(() => titles.length > 1);
report({ ready: isReady(), titles });
