import { effect, type ReadonlySignal } from 'keyweave';
import { mutationSignal, querySignal } from 'keyweave/query';
import type { Comment } from '../shared/api.js';
import { api, queryClient } from '../shared/clients.js';
import { comments } from '../shared/collections.js';
import { loadingLabel } from '../shared/labels.js';
import { addComment } from '../shared/writes.js';
import { each, h, text, when } from './dom.js';
import { loadError } from './load-error.js';
import { textForm } from './text-form.js';

function commentRow(comment: ReadonlySignal<Comment>): HTMLElement {
  const row = h('li');
  effect(() => {
    row.textContent = comment.value.text;
    row.classList.toggle('draft', comments.isDraft(comment.value));
  });
  return row;
}

/** Its query runs only while the effects made here watch it. */
export function taskComments(taskId: ReadonlySignal<number>): HTMLElement {
  const list = querySignal(queryClient, () => api.tasks(taskId.value).comments.get.$query());
  const add = mutationSignal(queryClient, addComment);
  const loading = text(() => loadingLabel('comments', list.value.isPaused));

  return h(
    'div',
    {},
    when(
      () => list.value.error,
      () => loadError('the comments', () => list.value.refetch()),
    ),
    when(
      () => list.value.isPending,
      () => h('p', { className: 'note', role: 'status' }, loading),
    ),
    when(
      () => list.value.data?.length === 0,
      () => h('p', { className: 'note' }, 'No comments yet.'),
    ),
    each(h('ul', { className: 'comments', ariaLabel: 'Comments' }), () => list.value.data, comments.keyOf, commentRow),
    textForm({
      label: 'New comment',
      action: 'Post',
      onSubmit: (text) => add.value.mutate({ taskId: taskId.value, text }),
    }),
  );
}
