import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { persistQueryClient } from '@tanstack/query-persist-client-core';
import { apiMutation, bearer, collection, createOutbox, openapi } from 'keyweave';
import { declareTasks } from '../../core/outbox/simulation/app';

// An app with no markup, which the tests drive through `window.app`.

const persister = {
  persistClient: (stored) => localStorage.setItem('cache', JSON.stringify(stored)),
  restoreClient: async () => JSON.parse(localStorage.getItem('cache') ?? 'null'),
  removeClient: () => localStorage.removeItem('cache'),
};

function createApp({ name = 'ann', idempotencyHeader = 'Idempotency-Key', mutations }) {
  const api = openapi(`${location.origin}/api`, {
    middleware: [bearer({ token: () => 'secret-token' })],
    headers: () => ({ 'x-session': localStorage.getItem('session') ?? 'secret-session' }),
  });
  const client = new QueryClient({ defaultOptions: { queries: { retry: false, gcTime: Infinity }, mutations } });
  client.mount();

  const app = {
    api,
    client,
    /** The titles that the list has shown, a microtask after each notification. */
    frames: [],
    /** The observers of this page's mutations. */
    mutations: [],

    parts: {
      persister: () => persistQueryClient({ queryClient: client, persister })[1],
      collections() {
        app.tasks = declareTasks({ library: { collection }, client, api });
      },
      outbox() {
        app.outbox = createOutbox(client, { name, idempotencyHeader: idempotencyHeader || undefined });
        return app.outbox.ready;
      },
      list() {
        const record = () => app.list() && app.frames.push(app.list().map(({ title }) => title));
        new QueryObserver(client, api.tasks.get.$query()).subscribe(() => queueMicrotask(record));
      },
    },

    list: () => client.getQueryData(api.tasks.get.$use()),

    /** Mounts a task's comments, and gives what they show. */
    comments(id) {
      const observer = new QueryObserver(client, { ...api.tasks(id).comments.get.$query(), staleTime: 60_000 });
      observer.subscribe(() => {});
      return observer.getCurrentResult().data;
    },

    /** Starts a write such as `'PATCH /tasks/1'`. */
    write(request, data, { input, ...options } = {}) {
      const [method, path] = request.split(' ');
      const segments = path.split('/').slice(1);
      const node = segments.reduce((parent, part) => (isNaN(part) ? parent[part] : parent(Number(part))), api);
      const observer = new MutationObserver(
        client,
        apiMutation(() => node[method.toLowerCase()].$mutation({ data, ...input }), options),
      );
      observer.subscribe(() => {});
      observer.mutate().catch(() => {});
      app.mutations.push(observer);
    },
  };
  return app;
}

/** Starts each of `parts` when the one before is ready. */
window.start = async ({ parts = ['outbox', 'collections', 'persister', 'list'], ...options }) => {
  window.app = createApp(options);
  for (const part of parts) await window.app.parts[part]();
};
