import type { ReadonlySignal } from 'keyweave';
import { querySignal } from 'keyweave/query';
import type { Task } from '../shared/api.js';
import { queryClient } from '../shared/clients.js';
import { tasks } from '../shared/collections.js';
import { openTasks } from '../shared/queries.js';
import { each, h, text, when } from './dom.js';

function chip(task: ReadonlySignal<Task>): HTMLElement {
  const title = text(() => task.value.title);
  return h('li', {}, title);
}

export function openTaskList(): Node {
  const list = querySignal(queryClient, openTasks);

  function section(): HTMLElement {
    const heading = text(() => `Still open · ${list.value.data?.length}`);
    const chips = each(h('ul', { ariaLabel: 'Open tasks' }), () => list.value.data, tasks.keyOf, chip);
    return h('section', { className: 'open-tasks' }, h('h3', {}, heading), chips);
  }

  return when(() => list.value.data, section);
}
