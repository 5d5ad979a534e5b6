import { useSignal } from 'keyweave/solid';
import { useApiInfiniteQuery, useApiMutation } from 'keyweave/solid-query';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { search, taskPage, taskPageOptions } from '../shared/queries.js';
import { addTask, addTaskOptions } from '../shared/writes.js';
import { LoadError } from './LoadError.jsx';
import { TaskRow } from './TaskRow.jsx';
import { TextForm } from './TextForm.jsx';

export function TaskBoard(): JSX.Element {
  const [text, setText] = useSignal(search);
  const add = useApiMutation(addTask, addTaskOptions);
  const tasks = useApiInfiniteQuery(taskPage, taskPageOptions);
  // `For` goes by identity, and a changed task is a new object. Going by id, its row keeps its state and the focus.
  const byId = createMemo(() => new Map(tasks.data?.map((task) => [task.id, task])));

  function loadMore(): void {
    if (tasks.hasNextPage && !tasks.isFetchingNextPage) void tasks.fetchNextPage();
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
      <Show when={tasks.error}>
        <LoadError subject="the tasks" onRetry={() => tasks.refetch()} />
      </Show>
      <Show when={tasks.isPending}>
        <p class="note" role="status">
          Loading tasks…
        </p>
      </Show>
      <Show when={tasks.data?.length === 0}>
        <p class="note" role="status">
          No tasks found.
        </p>
      </Show>
      <ul class="tasks" aria-label="Tasks" inert={tasks.isPlaceholderData}>
        <For each={[...byId().keys()]}>
          {(id) => <Show when={byId().get(id)}>{(task) => <TaskRow task={task()} />}</Show>}
        </For>
      </ul>
      <Show when={tasks.data?.length}>
        <button class="more" aria-disabled={!tasks.hasNextPage || tasks.isFetchingNextPage} onClick={loadMore}>
          {tasks.isFetchingNextPage || tasks.isPlaceholderData
            ? 'Loading…'
            : tasks.hasNextPage
              ? 'Load more'
              : 'No more tasks'}
        </button>
      </Show>
    </>
  );
}
