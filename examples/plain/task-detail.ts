import { computed } from 'keyweave';
import { mutationSignal, querySignal } from 'keyweave/query';
import { api, queryClient } from '../shared/clients.js';
import { addComment, addCommentOptions, isDraft } from '../shared/writes.js';
import { each, h, text, when } from './dom.js';
import { loadError } from './load-error.js';
import { textForm } from './text-form.js';

/** Its queries run only while the effects made here watch them. */
export function taskDetail(id: number): HTMLElement {
  const task = querySignal(queryClient, () => api.tasks(id).get.$query());
  const comments = querySignal(queryClient, () => api.tasks(id).comments.get.$query());
  const comment = mutationSignal(queryClient, addComment, addCommentOptions);

  const status = computed(() => {
    const results = [task.value, comments.value];
    if (results.some((result) => result.error)) return 'failed';
    return results.every((result) => result.data) ? 'loaded' : 'loading';
  });

  function retry(): void {
    void task.value.refetch();
    void comments.value.refetch();
  }

  const content = (): HTMLElement =>
    h(
      'div',
      {},
      h(
        'h3',
        {},
        text(() => `Task ${id} · ${task.value.data?.done ? 'Done' : 'Open'}`),
      ),
      h(
        'p',
        {},
        text(() => task.value.data?.notes || 'No notes.'),
      ),
      each(
        h('ul', { className: 'comments', ariaLabel: 'Comments' }),
        () => comments.value.data,
        (item) =>
          h(
            'li',
            { className: isDraft(item.value) ? 'draft' : '' },
            text(() => item.value.text),
          ),
      ),
      when(
        () => comments.value.data?.length === 0,
        () => h('p', { className: 'note' }, 'No comments yet.'),
      ),
      textForm({
        label: 'New comment',
        action: 'Post',
        onSubmit: (text) => comment.value.mutate({ taskId: id, text }),
      }),
    );

  return h(
    'section',
    { className: 'detail', ariaLabel: 'Details' },
    when(
      () => status.value === 'failed',
      () => loadError('the details', retry),
    ),
    when(() => status.value === 'loaded', content),
    when(
      () => status.value === 'loading',
      () => h('p', { className: 'note', role: 'status' }, 'Loading details…'),
    ),
  );
}
