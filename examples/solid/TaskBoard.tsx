import { useSignal } from 'keyweave/solid';
import { useApiInfiniteQuery, useApiMutation } from 'keyweave/solid-query';
import { Show, type JSX } from 'solid-js';
import { tasks } from '../shared/collections.js';
import { loadingLabel, moreLabel } from '../shared/labels.js';
import { clearSearch, search, taskPage, taskPageOptions } from '../shared/queries.js';
import { addTask } from '../shared/writes.js';
import { Keyed } from './Keyed.jsx';
import { LoadError } from './LoadError.jsx';
import { OpenTasks } from './OpenTasks.jsx';
import { TaskRow } from './TaskRow.jsx';
import { TextForm } from './TextForm.jsx';

export function TaskBoard(): JSX.Element {
  const [text, setText] = useSignal(search);
  const add = useApiMutation(addTask, { onMutate: clearSearch });
  const list = useApiInfiniteQuery(taskPage, taskPageOptions);

  function loadMore(): void {
    if (list.hasNextPage && !list.isFetchingNextPage) void list.fetchNextPage();
  }

  return (
    <>
      <input
        type="search"
        aria-label="Search tasks"
        placeholder="Search tasks"
        value={text()}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <TextForm label="New task" action="Add" onSubmit={(title) => add.mutate(title)} />
      <Show when={list.error}>
        <LoadError subject="the tasks" onRetry={() => list.refetch()} />
      </Show>
      <Show when={list.isPending}>
        <p class="note" role="status">
          {loadingLabel('tasks', list.isPaused)}
        </p>
      </Show>
      <Show when={list.data?.length === 0}>
        <p class="note" role="status">
          No tasks found.
        </p>
      </Show>
      <ul class="tasks" aria-label="Tasks" inert={list.isPlaceholderData}>
        <Keyed each={list.data} by={tasks.keyOf}>
          {(task) => <TaskRow task={task()} />}
        </Keyed>
      </ul>
      <Show when={list.data?.length}>
        <button class="more" aria-disabled={!list.hasNextPage || list.isFetchingNextPage} onClick={loadMore}>
          {moreLabel(list)}
        </button>
      </Show>
      <OpenTasks />
    </>
  );
}
