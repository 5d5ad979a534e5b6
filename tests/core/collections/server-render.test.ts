import { dehydrate, hydrate, MutationObserver, QueryClient } from '@tanstack/query-core';
import { QueryClient as SolidQueryClient } from '@tanstack/solid-query';
import { QueryClient as VueQueryClient } from '@tanstack/vue-query';
import { apiMutation, openapi } from 'keyweave';
import * as solidHooks from 'keyweave/solid-query';
import * as vueHooks from 'keyweave/vue-query';
import { createComponent, Suspense } from 'solid-js';
import { renderToStringAsync } from 'solid-js/web';
import { expect, test } from 'vitest';
import { createSSRApp, h, onServerPrefetch } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { rejection, tick } from '../../support/async';
import { declareTasks } from './app';
import { heldServer } from './held-server';
import { story, taskScene } from './scenes';
import { taskApi } from './task-api';

async function isCollected(reference) {
  for (let round = 0; round < 10 && reference.deref(); round++) {
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    await tick();
  }
  return !reference.deref();
}

test.each([
  ['reads', () => {}],
  [
    'reads and creates',
    (client, api) =>
      new MutationObserver(
        client,
        apiMutation(() => api.tasks.post.$mutation({ data: {} })),
      ).mutate(),
  ],
])('a QueryClient that %s is collected with its data, though the client lives on', async (_, act) => {
  const { url, fetch, drain } = await heldServer(taskApi().handle);
  const api = openapi(url, { fetch });

  async function render() {
    const client = new QueryClient();
    declareTasks(client, api);
    const done = Promise.all([client.prefetchQuery(api.tasks.get.$query()), act(client, api)]);
    await drain();
    await done;
    return [client, client.getQueryCache(), client.getQueryData(api.tasks.get.$use())].map((each) => new WeakRef(each));
  }

  for (const reference of await render()) expect(await isCollected(reference)).toBe(true);
  expect(api.tasks.$url()).toBe(`${url}/tasks`);
});

test('nor does the client keep its drafts, with the errors of those that failed', async () => {
  const { url, fetch, refuse } = await heldServer(taskApi().handle);
  const api = openapi(url, { fetch });

  async function render() {
    const client = new QueryClient();
    declareTasks(client, api);
    const options = apiMutation(() => api.tasks.post.$mutation({ data: {} }));
    const failed = rejection(new MutationObserver(client, options).mutate());
    await refuse('POST /tasks');
    return new WeakRef(await failed);
  }

  expect(await isCollected(await render())).toBe(true);
  expect(api.tasks.$url()).toBe(`${url}/tasks`);
});

function renderVue(client, query, textOf) {
  function setup() {
    const list = vueHooks.useApiQuery(() => query, {}, client);
    onServerPrefetch(list.suspense);
    return () => h('p', textOf(list.data.value));
  }
  return renderToString(createSSRApp({ setup }));
}

function renderSolid(client, query, textOf) {
  function List() {
    const list = solidHooks.useApiQuery(
      () => query,
      {},
      () => client,
    );
    return textOf(list.data);
  }
  return renderToStringAsync(() =>
    createComponent(Suspense, {
      get children() {
        return createComponent(List, {});
      },
    }),
  );
}

test.each([
  ['Vue', VueQueryClient, renderVue],
  ['Solid', SolidQueryClient, renderSolid],
])('a render by %s shows the records, and its QueryClient is collected', async (_, Client, renderPage) => {
  const { url, fetch, waiting, drain } = await heldServer(taskApi().handle);
  const api = openapi(url, { fetch });

  async function render() {
    const client = new Client();
    const { tasks } = declareTasks(client, api);
    const html = renderPage(client, api.tasks.get.$query(), (list) => `keys ${list?.map(tasks.keyOf)}`);
    await expect.poll(waiting).toEqual(['GET /tasks']);
    await drain();
    expect(await html).toContain('keys 1,2,3');
    return new WeakRef(client.getQueryCache());
  }

  const first = await render();
  // A framework may keep its latest render until the next.
  await render();
  expect(await isCollected(first)).toBe(true);
});

test("one request's writes do not reach another's QueryClient through the client that they share", async () => {
  const { api, show, list, edit, waiting } = await taskScene();
  await show(list());
  const other = new QueryClient();
  const { tasks } = declareTasks(other, api);
  edit(1, { title: 'x' });
  void new MutationObserver(
    other,
    apiMutation(() => api.tasks(1).finish.post.$mutation()),
  )
    .mutate()
    .catch(() => {});
  expect([await waiting(), tasks.find(1)]).toEqual([expect.objectContaining({ length: 2 }), undefined]);
});

test('a dehydrated cache is plain data, and its hydrated entries take part', async () => {
  const server = await taskScene();
  await server.show(server.list());
  const state = structuredClone(dehydrate(server.client));

  const { client, watch, list, edit, refuse } = await taskScene();
  edit(1, { title: 'x' });
  hydrate(client, state);
  const all = watch(list());
  expect(all.read()[0].title).toBe('x');
  await refuse('PATCH /tasks/1');
  expect(story(all)).toEqual(['a b c']);
});
