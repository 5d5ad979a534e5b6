import { dehydrate, hydrate, MutationObserver, QueryClient } from '@tanstack/query-core';
import { apiMutation, openapi } from 'keyweave';
import { expect, test } from 'vitest';
import { tick } from '../../support/async';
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
