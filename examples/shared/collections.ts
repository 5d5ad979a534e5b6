// The app's three kinds of record. From these lines alone, each write shows at once in every view, goes out in order, and
// is taken back if it fails. PATCH and DELETE at a record's own path need no declaration.
import { collection } from 'keyweave';
import { api, queryClient } from './clients.js';

export const tasks = collection(queryClient, api.tasks.get, {
  matches: (task, { search = '', done }) =>
    task.title.toLowerCase().includes(search.toLowerCase()) && (!done || done === `${task.done}`),
  position: 'first',
}).createdBy(api.tasks.post, (data, id) => ({ id, done: false, notes: '', ...data }));

export const comments = collection(queryClient, (taskId: number) => api.tasks(taskId).comments.get).createdBy(
  (taskId: number) => api.tasks(taskId).comments.post,
  (data, id) => ({ id, ...data }),
);

export const attachments = collection(queryClient, (taskId: number) => api.tasks(taskId).attachments.get).createdBy(
  (taskId: number) => api.tasks(taskId).attachments.post,
  (form, id) => ({ id, name: (form.get('file') as File).name, url: '' }),
);
