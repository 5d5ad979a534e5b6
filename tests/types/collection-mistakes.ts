// The likeliest wrong uses of a collection, and what the first error about each must say.

const declarations = `
  import { QueryClient } from '@tanstack/query-core';
  import { collection, papi, shape } from 'keyweave';
  import { byOpenapi, byPapi as api, type Task } from './cases/tasks.js';

  const other = papi('/api')
    .path('labels', (p) => p.get([{ name: '' }]))
    .path('untyped', (p) => p.get(shape<unknown>()))
    .path('split', (p) => p.get(shape<{ open: Task[]; done: Task[] }>()))
    .path('boards', (p) => p.slug((p) => p.get(shape<{ items: Task[]; total: number }>())))
    .build();

  const client = new QueryClient();
  const tasks = collection(client, api.tasks.get);
  const comments = collection(client, (id: number) => api.tasks(id).comments.get);
  declare const task: Task;
  declare const kind: 'created' | 'changed';`;

export const mistakes: [call: string, cause: string][] = [
  ['collection(client, (id: number) => other.boards(id).get)', 'Pass the option empty'],
  ["collection(client, (id: number) => other.boards(id).get, { position: 'first' })", 'Pass the option empty'],
  ['collection(client, other.labels.get)', 'Pass the option id'],
  ['collection(client, other.labels.get, { matches: (label) => label.name })', 'Pass the option id'],
  ['collection(client, other.split.get)', 'Pass the option rows'],
  ['collection(client, other.split.get, {})', 'Pass the option rows'],
  ['collection(client, other.untyped.get)', 'Pass the option rows'],
  ['collection(client, api.tasks.post)', 'no list of records'],
  ['collection(client, (id: number) => api.projects(id).get)', 'answers with one record'],
  ['collection(client, api.tasks)', 'End the path with its method'],
  ['collection(client, byOpenapi.tasks)', 'End the path with its method'],
  ['collection(client, (id: number) => api.tasks(id).comments)', 'End the path with its method'],
  ['tasks.shownIn(api.me.favourites)', 'End the path with its method'],
  ['tasks.createdBy(api.tasks, () => task)', 'End the path with its method'],
  ['tasks.changedBy((id: number) => byOpenapi.tasks(id).finish)', 'End the path with its method'],
  ['collection(client, api.tasks.get.$query())', 'Pass the method itself'],
  ['tasks.changedBy((id: number) => api.tasks(id).delete.$mutation())', 'Pass the method itself'],
  ['tasks.changedBy((id: number) => api.tasks(id).put)', 'no such method'],
  ['tasks.createdBy(byOpenapi.tasks.put, () => task)', 'no such method'],
  ['tasks.shownIn((id: number) => api.tasks(id).patch)', 'Pass a method that reads'],
  ['tasks.changedBy(api.tasks(5).patch)', "Pass a function of the record's id"],
  ['collection(client, (id) => api.tasks(id).comments.get)', 'Give each slug a type'],
  ['collection(client, (id) => other.boards(id).get, { empty: { items: [], total: 0 } })', 'Give each slug a type'],
  ['tasks.shownIn((id) => api.projects(id).get, (project) => project.tasks)', 'Give each slug a type'],
  ['comments.createdBy((id) => api.tasks(id).comments.post, (data, id) => ({ id, ...data }))', 'Give each slug a type'],
  ['tasks.changedBy((id) => byOpenapi.tasks(id).finish.post)', 'Give each slug a type'],
  ['collection(client, api.tasks.get, { matches: (_, query) => query.don })', "Property 'don' does not exist"],
  ["comments.receive('created', { id: 1, text: '' })", "Pass the list's slugs"],
  ["comments.receive(kind, { id: 1, text: '' })", "Pass the list's slugs"],
  ["tasks.receive('created', { id: 1 })", "type 'Task'"],
  ['tasks.receive(kind, { id: 1 })', "type 'Task'"],
  ["tasks.receive('changed', { id: 1, titel: '' })", "'titel' does not exist"],
];

/** A module with one mistake a line, from its first line on. */
export const mistakenSource = `${mistakes.map(([call]) => `() => ${call};`).join('\n')}\n${declarations}`;
