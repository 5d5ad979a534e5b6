import type { OutboxWrite } from 'keyweave';
import type { TaskChanges } from './api.js';
import { tasks } from './collections.js';

/** A stored request in the user's words: `PATCH /tasks/5` with `{ done: true }` is `Finish “Add search”`. */
export function describeWrite({ method, path, data }: OutboxWrite): string {
  const [, , id, list] = path.split('/');
  const { title, done, text } = (data ?? {}) as TaskChanges & { text?: string };
  if (!id) return `Add “${title}”`;
  if (list) return `Comment “${text}”`;
  if (title) return `Rename to “${title}”`;

  const task = tasks.find(id);
  const verb = method === 'DELETE' ? 'Delete' : done ? 'Finish' : 'Reopen';
  return `${verb} ${task ? `“${task.title}”` : 'a task'}`;
}

/** Why a write needs the user, if it does. */
export function describeTrouble({ status, error }: OutboxWrite): string | undefined {
  if (status === 'unsure') return 'No answer came, so it may have been saved. A retry could save it twice.';
  if (status !== 'failed') return undefined;
  return error?.status ? `The server refused it (${error.status}).` : 'It needs a task that was not saved.';
}
