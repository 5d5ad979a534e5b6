import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { apiInfiniteQuery, apiMutation, collection, openapi } from 'keyweave';
import { heldServer } from './held-server';
import { taskApi } from './task-api';

export function declareTasks(client, api, options?) {
  const tasks = collection(client, api.tasks.get, {
    matches: (task, query) => !query.done || query.done === `${task.done}`,
    ...options,
  })
    .createdBy(api.tasks.post, (data, id) => ({ id, title: '', done: false, count: 0, ...data }))
    .changedBy(
      (id) => api.tasks(id).finish.post,
      (task) => ({ ...task, done: true }),
    )
    .changedBy(
      (id) => api.tasks(id).bump.post,
      (task) => ({ ...task, count: task.count + 1 }),
    )
    .shownIn(api.favourites.get)
    .shownIn(
      (id) => api.projects(id).get,
      (project) => project.board.tasks,
    );
  const comments = collection(client, (taskId) => api.tasks(taskId).comments.get).createdBy(
    (taskId) => api.tasks(taskId).comments.post,
    (data, id, taskId) => ({ id, taskId, ...data }),
  );
  return { tasks, comments };
}

/** Pages of two, each after the last id of the one before. */
export const pagedTasks = (api, options?) =>
  apiInfiniteQuery((after) => api.tasks.get.$query({ query: { after } }), {
    initialPageParam: 0,
    getNextPageParam: (last) => (last.hasMore ? last.items.at(-1).id : undefined),
    ...options,
  });

/** A real `QueryClient` and a real client of a held server, with what a test needs to watch and to write. */
export function appOf(server, { clientOptions, ...config } = {}) {
  const api = openapi(server.url, { fetch: server.fetch, ...clientOptions });
  const queries = { retry: false, staleTime: Infinity, gcTime: Infinity };
  const client = new QueryClient({ ...config, defaultOptions: { queries, ...config.defaultOptions } });

  /** Mounts a query. `frames` has what it holds a microtask after each notification, without repeats. */
  function watch(query) {
    const observer = new (query.getNextPageParam ? InfiniteQueryObserver : QueryObserver)(client, query);
    const read = () => observer.getCurrentResult().data;
    const view = { observer, read, frames: [], notifications: 0 };
    const record = () => read() !== view.frames.at(-1) && view.frames.push(read());
    view.stop = observer.subscribe(() => (view.notifications++, queueMicrotask(record)));
    return view;
  }

  /** Mounts a query and lets it load. Its frames start after that. */
  async function load(query) {
    const view = watch(query);
    await server.drain();
    view.frames.length = view.notifications = 0;
    return view;
  }

  /** Starts a write. `done` gives its result or its error. */
  function write(descriptor, options?, variables?) {
    const describe = typeof descriptor === 'function' ? descriptor : () => descriptor;
    const observer = new MutationObserver(client, apiMutation(describe, options));
    const done = observer.mutate(variables).catch((error) => error);
    return { observer, done, status: () => observer.getCurrentResult().status };
  }

  return { ...server, api, client, watch, load, write };
}

/** The task API on loopback, with its two collections declared. */
export async function taskApp({ titles, options, ...config } = {}) {
  const { db, handle } = taskApi(titles);
  const app = appOf(await heldServer(handle), config);
  return { ...app, db, ...declareTasks(app.client, app.api, options) };
}
