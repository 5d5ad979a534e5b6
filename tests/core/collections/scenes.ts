import { onlineManager } from '@tanstack/query-core';
import { expect, onTestFinished } from 'vitest';
import { appOf, taskApp } from './app';
import { heldServer } from './held-server';
import { taskApi } from './task-api';

/** Data as one line: `a b✓ c+1 | n?` is a task, a finished one, one bumped once, and on the next page a draft. */
export function line(data) {
  if (data === undefined) return 'nothing';
  if (data.pages) return data.pages.map(line).join(' | ');
  const rows = Array.isArray(data) ? data : (data.items ?? data.board?.tasks);
  if (rows) return rows.map(line).join(' ');
  if ('data' in data) return line(data.data);
  const marks = [data.id < 0 && '?', data.done && '✓', data.count && `+${data.count}`];
  return [data.title ?? data.text, ...marks].filter(Boolean).join('');
}

/** Every frame of a view as a line, without repeats. */
export function story(view, format = line) {
  return view.frames.map((frame) => format(frame)).filter((text, index, all) => text !== all[index - 1]);
}

export const now = (view) => line(view.read());

export function goOffline() {
  onlineManager.setOnline(false);
  onTestFinished(() => onlineManager.setOnline(true));
  return () => onlineManager.setOnline(true);
}

function withSteps(app) {
  const { api, client } = app;
  const begin = (view) => (view.frames.splice(0, Infinity, view.read()), view);
  return {
    ...app,
    /** Mounts a query and lets it load. Its first frame is what has loaded. */
    show: async (query) => begin(await app.load(query)),
    /** Mounts a query whose data is cached. */
    showCached: (query, data) => (client.setQueryData(query.queryKey, data), begin(app.watch(query))),
    list: (query?) => api.tasks.get.$query({ query }),
    own: (id) => api.tasks(id).get.$query(),
    commentsOf: (id) => api.tasks(id).comments.get.$query(),
    add: (title, options?) => app.write(api.tasks.post.$mutation({ data: { title } }), options),
    edit: (id, data, options?) => app.write(api.tasks(id).patch.$mutation({ data }), options),
    remove: (id, options?) => app.write(api.tasks(id).delete.$mutation(), options),
    finish: (id, options?) => app.write(api.tasks(id).finish.post.$mutation(), options),
    bump: (id, options?) => app.write(api.tasks(id).bump.post.$mutation(), options),
    comment: (id, text, options?) => app.write(api.tasks(id).comments.post.$mutation({ data: { text } }), options),
    refetch: (view) => void view.observer.refetch(),
    isStale: (query) => client.getQueryState(query.queryKey).isInvalidated,
    /** The names of the writes so far. */
    written: async () => (await app.sent()).filter((name) => !name.startsWith('GET')),
    /** Waits for a request that a timer sends, such as a retry. */
    arrival: (name) => expect.poll(app.waiting, { interval: 1, timeout: 10_000 }).toContain(name),
  };
}

/** The task API with its collections. */
export const taskScene = async (config?) => withSteps(await taskApp(config));

/** The task API with no collections. */
export const plainScene = async (config?) => withSteps(appOf(await heldServer(taskApi().handle), config));

/** For `describe.each`: a write begins in another way once its `QueryClient` has a collection. */
export const WITH_AND_WITHOUT = [
  ['without collections', plainScene],
  ['with collections', taskScene],
];

/** No collections, and a server that says 204 unless the test gives an answer's body. */
export async function emptyScene(config?) {
  const scene = withSteps(appOf(await heldServer(() => ({ status: 204 })), config));
  return { ...scene, reply: (name, body, headers?) => scene.answer(name, { status: 200, body, headers }) };
}

export const task = (id, title, fields?) => ({ id, title, done: false, count: 0, ...fields });

/** For a write that is to cause no refetch, so that what shows afterwards is the collection's own work. */
export const ALONE = { autoInvalidate: false };

export const RETRY = { retry: 1, retryDelay: 0 };
