import { effect } from 'keyweave';
import { infiniteQuerySignal, mutationSignal } from 'keyweave/query';
import { queryClient } from '../shared/clients.js';
import { search, taskPage, taskPageOptions } from '../shared/queries.js';
import { addTask, addTaskOptions } from '../shared/writes.js';
import { each, h, when } from './dom.js';
import { loadError } from './load-error.js';
import { taskRow } from './task-row.js';
import { textForm } from './text-form.js';

export function mountPlain(root: Element): void {
  const add = mutationSignal(queryClient, addTask, addTaskOptions);
  const tasks = infiniteQuerySignal(queryClient, taskPage, taskPageOptions);

  function loadMore(): void {
    if (tasks.value.hasNextPage && !tasks.value.isFetchingNextPage) void tasks.value.fetchNextPage();
  }

  const searchBox = h('input', { type: 'search', ariaLabel: 'Search tasks', placeholder: 'Search tasks' });
  searchBox.oninput = () => (search.value = searchBox.value);
  search.subscribe((value) => (searchBox.value = value));

  const list = h('ul', { className: 'tasks', ariaLabel: 'Tasks' });
  const more = h('button', { className: 'more', onclick: loadMore });
  effect(() => {
    const { hasNextPage, isFetchingNextPage, isPlaceholderData } = tasks.value;
    list.inert = isPlaceholderData;
    more.ariaDisabled = String(!hasNextPage || isFetchingNextPage);
    more.textContent =
      isFetchingNextPage || isPlaceholderData ? 'Loading…' : hasNextPage ? 'Load more' : 'No more tasks';
  });

  root.append(
    searchBox,
    textForm({ label: 'New task', action: 'Add', onSubmit: (title) => add.value.mutate(title) }),
    when(
      () => tasks.value.error,
      () => loadError('the tasks', () => tasks.value.refetch()),
    ),
    when(
      () => tasks.value.isPending,
      () => h('p', { className: 'note', role: 'status' }, 'Loading tasks…'),
    ),
    when(
      () => tasks.value.data?.length === 0,
      () => h('p', { className: 'note', role: 'status' }, 'No tasks found.'),
    ),
    each(list, () => tasks.value.data, taskRow),
    when(
      () => tasks.value.data?.length,
      () => more,
    ),
  );
}
