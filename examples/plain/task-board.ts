import { effect } from 'keyweave';
import { infiniteQuerySignal, mutationSignal } from 'keyweave/query';
import { queryClient } from '../shared/clients.js';
import { tasks } from '../shared/collections.js';
import { loadingLabel, moreLabel } from '../shared/labels.js';
import { clearSearch, search, taskPage, taskPageOptions } from '../shared/queries.js';
import { addTask } from '../shared/writes.js';
import { each, h, text, when } from './dom.js';
import { loadError } from './load-error.js';
import { openTaskList } from './open-tasks.js';
import { taskRow } from './task-row.js';
import { textForm } from './text-form.js';

export function mountPlain(root: Element): void {
  const add = mutationSignal(queryClient, addTask, { onMutate: clearSearch });
  const list = infiniteQuerySignal(queryClient, taskPage, taskPageOptions);

  function loadMore(): void {
    if (list.value.hasNextPage && !list.value.isFetchingNextPage) void list.value.fetchNextPage();
  }

  const searchBox = h('input', { type: 'search', ariaLabel: 'Search tasks', placeholder: 'Search tasks' });
  searchBox.oninput = () => (search.value = searchBox.value);
  search.subscribe((value) => (searchBox.value = value));

  const rows = h('ul', { className: 'tasks', ariaLabel: 'Tasks' });
  const more = h('button', { className: 'more', onclick: loadMore });
  effect(() => {
    const { hasNextPage, isFetchingNextPage, isPlaceholderData } = list.value;
    rows.inert = isPlaceholderData;
    more.ariaDisabled = String(!hasNextPage || isFetchingNextPage);
    more.textContent = moreLabel(list.value);
  });

  root.append(
    searchBox,
    textForm({ label: 'New task', action: 'Add', onSubmit: (title) => add.value.mutate(title) }),
    when(
      () => list.value.error,
      () => loadError('the tasks', () => list.value.refetch()),
    ),
    when(
      () => list.value.isPending,
      () =>
        h(
          'p',
          { className: 'note', role: 'status' },
          text(() => loadingLabel('tasks', list.value.isPaused)),
        ),
    ),
    when(
      () => list.value.data?.length === 0,
      () => h('p', { className: 'note', role: 'status' }, 'No tasks found.'),
    ),
    each(rows, () => list.value.data, tasks.keyOf, taskRow),
    when(
      () => list.value.data?.length,
      () => more,
    ),
    openTaskList(),
  );
}
