// The client, a builder and signals, with no framework and no TanStack Query.
import { createServer } from 'node:http';
import { computed, createBuilder, effect, isHttpError, signal } from 'keyweave';
import { createBackend } from './server/backend.js';
import { listen } from './server/listen.js';
import { createApi, type Task } from './shared/api.js';

const server = createServer(createBackend({ latency: 0 }));
const api = createApi(`${await listen(server)}/api`);

// A builder gives keys to any functions, as the client does to its endpoints.
const board = createBuilder({
  tasks: {
    find: (search: string): Promise<Task[]> => api.tasks.get({ query: { search } }),
    finish: (id: number): Promise<Task> => api.tasks(id).patch({ data: { done: true } }),
  },
});
console.log('Builder key:', JSON.stringify(board.tasks.find.$use('write')));
console.log('Client key: ', JSON.stringify(api.tasks.get.$use({ query: { search: 'write' } })));

const tasks = signal(await board.$use.tasks.find('write'));
const open = computed(() => tasks.value.filter((task) => !task.done));
effect(() => console.log(`${open.value.length} of ${tasks.value.length} open`));

for (const { id, title } of open.value) {
  const finished = await board.$use.tasks.finish(id);
  console.log(`Finished "${title}"`);
  tasks.value = tasks.value.map((task) => (task.id === id ? finished : task));
}

try {
  await api.tasks(999).get();
} catch (error) {
  if (!isHttpError(error, 404)) throw error;
  console.log(`Task 999 is missing: ${error.status}`);
}

server.close();
