import { computed, type ReadonlySignal } from 'keyweave';
import type { Task } from '../shared/api.js';
import { taskHeading } from '../shared/labels.js';
import { h, text } from './dom.js';
import { taskComments } from './task-comments.js';
import { taskFiles } from './task-files.js';

export function taskDetail(task: ReadonlySignal<Task>): HTMLElement {
  const id = computed(() => task.value.id);
  const heading = text(() => taskHeading(task.value));
  const notes = text(() => task.value.notes || 'No notes.');

  return h(
    'section',
    { className: 'detail', ariaLabel: 'Details' },
    h('h3', {}, heading),
    h('p', {}, notes),
    taskComments(id),
    taskFiles(id),
  );
}
