// Each write is only its request. What it shows meanwhile follows from collections.ts. An id may be a draft's: the request
// then waits for the create, and goes with the real one.
import { progress, type MutationDescriptor } from 'keyweave';
import type { Attachment, Comment, Task, TaskChanges } from './api.js';
import { api } from './clients.js';

export const addTask = (title: string): MutationDescriptor<Task> => api.tasks.post.$mutation({ data: { title } });

export const editTask = ({ id, ...data }: { id: number } & TaskChanges): MutationDescriptor<Task> =>
  api.tasks(id).patch.$mutation({ data });

export const deleteTask = (id: number): MutationDescriptor => api.tasks(id).delete.$mutation();

export const addComment = ({ taskId, text }: { taskId: number; text: string }): MutationDescriptor<Comment> =>
  api.tasks(taskId).comments.post.$mutation({ data: { text } });

interface Upload {
  taskId: number;
  file: File;
  /** Gets the share of the file that has been sent, from 0 to 1. */
  onProgress: (share: number) => void;
}

export function attachFile({ taskId, file, onProgress }: Upload): MutationDescriptor<Attachment> {
  const data = new FormData();
  data.set('file', file);
  const fetch = progress({ onUpload: ({ loaded, total }) => onProgress(total ? loaded / total : 0) });
  return api.tasks(taskId).attachments.post.$mutation({ data, fetch });
}
