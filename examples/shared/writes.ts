// Each write, and what it shows until the server answers. keyweave takes that back if the write fails, and refetches
// whatever the write's path outdates.
import type { ApiMutationOptions, MutationDescriptor, Patch, WriteOptions } from 'keyweave';
import type { Comment, Task, TaskChanges } from './api.js';
import { api } from './clients.js';
import { search } from './queries.js';

let lastDraftId = 0;

/** Whether a task or a comment still waits for the server to give it an id. */
export const isDraft = ({ id }: Task | Comment): boolean => id < 0;

/** Changes every cached page of every search. */
function patchLists(patch: Patch, update: (tasks: Task[]) => Task[]): void {
  patch(api.tasks.get.$query({ parse: 'full' }), (page) => ({ ...page, data: update(page.data) }));
}

export const addTask = (title: string): MutationDescriptor<Task> => api.tasks.post.$mutation({ data: { title } });

export const addTaskOptions: ApiMutationOptions<Task, Error, string> = {
  optimistic(title, patch) {
    const draft: Task = { id: --lastDraftId, title, done: false, notes: '' };
    patch(
      api.tasks.get.$query({ query: { page: 1 }, parse: 'full' }),
      (page, index) => (index === 0 ? { ...page, data: [draft, ...page.data] } : page),
      { exact: true },
    );
  },
  // A search might hide the new task.
  onMutate: () => (search.value = ''),
};

type Edit = { id: number } & TaskChanges;

export const editTask = ({ id, ...data }: Edit): MutationDescriptor<Task> => api.tasks(id).patch.$mutation({ data });

export const editTaskOptions: WriteOptions<Edit> = {
  optimistic(edit, patch) {
    patch(api.tasks(edit.id).get.$query(), (task) => ({ ...task, ...edit }));
    patchLists(patch, (tasks) => tasks.map((task) => (task.id === edit.id ? { ...task, ...edit } : task)));
  },
};

export const deleteTask = (id: number): MutationDescriptor => api.tasks(id).delete.$mutation();

export const deleteTaskOptions: WriteOptions<number> = {
  optimistic: (id, patch) => patchLists(patch, (tasks) => tasks.filter((task) => task.id !== id)),
};

type NewComment = { taskId: number; text: string };

export const addComment = ({ taskId, text }: NewComment): MutationDescriptor<Comment> =>
  api.tasks(taskId).comments.post.$mutation({ data: { text } });

export const addCommentOptions: WriteOptions<NewComment> = {
  optimistic({ taskId, text }, patch) {
    const draft: Comment = { id: --lastDraftId, text };
    patch(api.tasks(taskId).comments.get.$query(), (comments) => [...comments, draft]);
  },
};
