import { useApiMutation } from 'keyweave/solid-query';
import { createSignal, Show, type JSX } from 'solid-js';
import type { Task } from '../shared/api.js';
import { tasks } from '../shared/collections.js';
import { focusNeighbour } from '../shared/focus.js';
import { deleteTask, editTask } from '../shared/writes.js';
import { TaskDetail } from './TaskDetail.jsx';
import { TextForm } from './TextForm.jsx';

export function TaskRow(props: { task: Task }): JSX.Element {
  const edit = useApiMutation(editTask);
  const remove = useApiMutation(deleteTask);
  const [isOpen, setOpen] = createSignal(false);
  const [isRenaming, setRenaming] = createSignal(false);
  let row: HTMLLIElement;
  let renameButton: HTMLButtonElement;

  function endRenaming(title?: string): void {
    if (title && title !== props.task.title) edit.mutate({ id: props.task.id, title });
    setRenaming(false);
    renameButton.focus();
  }

  function removeRow(): void {
    focusNeighbour(row);
    remove.mutate(props.task.id);
  }

  return (
    <li ref={(element) => (row = element)} classList={{ done: props.task.done }}>
      <div class="task" classList={{ draft: tasks.isDraft(props.task) }}>
        <input
          type="checkbox"
          aria-label={`Finish ${props.task.title}`}
          checked={props.task.done}
          onChange={() => edit.mutate({ id: props.task.id, done: !props.task.done })}
        />
        <Show
          when={!isRenaming()}
          fallback={
            <TextForm
              label="Title"
              action="Save"
              initial={props.task.title}
              onSubmit={endRenaming}
              onCancel={endRenaming}
            />
          }
        >
          <button class="title" aria-expanded={isOpen()} onClick={() => setOpen(!isOpen())}>
            {props.task.title}
          </button>
        </Show>
        <button
          ref={(element) => (renameButton = element)}
          class="icon rename"
          aria-label={`Rename ${props.task.title}`}
          onClick={() => setRenaming(!isRenaming())}
        />
        <button class="icon delete" aria-label={`Delete ${props.task.title}`} onClick={removeRow} />
      </div>
      <Show when={isOpen()}>
        <TaskDetail task={props.task} />
      </Show>
    </li>
  );
}
