import { effect, signal, type ReadonlySignal } from 'keyweave';
import { mutationSignal } from 'keyweave/query';
import type { Task } from '../shared/api.js';
import { queryClient } from '../shared/clients.js';
import { tasks } from '../shared/collections.js';
import { focusNeighbour } from '../shared/focus.js';
import { deleteTask, editTask } from '../shared/writes.js';
import { h, when } from './dom.js';
import { taskDetail } from './task-detail.js';
import { textForm } from './text-form.js';

/** A draft's id changes while its row stays, so each write reads the id anew. */
export function taskRow(task: ReadonlySignal<Task>): HTMLElement {
  const edit = mutationSignal(queryClient, editTask);
  const remove = mutationSignal(queryClient, deleteTask);
  const isOpen = signal(false);
  const isRenaming = signal(false);

  function endRenaming(title?: string): void {
    if (title && title !== task.value.title) edit.value.mutate({ id: task.value.id, title });
    isRenaming.value = false;
    renameButton.focus();
  }

  function removeRow(): void {
    focusNeighbour(row);
    remove.value.mutate(task.value.id);
  }

  const checkbox = h('input', {
    type: 'checkbox',
    onchange: () => edit.value.mutate({ id: task.value.id, done: !task.value.done }),
  });
  const titleButton = h('button', { className: 'title', onclick: () => (isOpen.value = !isOpen.value) });
  const renameButton = h('button', { className: 'icon rename', onclick: () => (isRenaming.value = !isRenaming.value) });
  const deleteButton = h('button', { className: 'icon delete', onclick: removeRow });
  const renameForm = (): HTMLElement =>
    textForm({
      label: 'Title',
      action: 'Save',
      initial: task.value.title,
      onSubmit: endRenaming,
      onCancel: endRenaming,
    });

  const controls = h(
    'div',
    { className: 'task' },
    checkbox,
    when(() => isRenaming.value, renameForm),
    when(
      () => !isRenaming.value,
      () => titleButton,
    ),
    renameButton,
    deleteButton,
  );
  const row = h(
    'li',
    {},
    controls,
    when(
      () => isOpen.value,
      () => taskDetail(task),
    ),
  );

  effect(() => {
    const { title, done } = task.value;
    row.classList.toggle('done', done);
    controls.classList.toggle('draft', tasks.isDraft(task.value));
    checkbox.checked = done;
    checkbox.ariaLabel = `Finish ${title}`;
    titleButton.textContent = title;
    titleButton.ariaExpanded = String(isOpen.value);
    renameButton.ariaLabel = `Rename ${title}`;
    deleteButton.ariaLabel = `Delete ${title}`;
  });
  return row;
}
