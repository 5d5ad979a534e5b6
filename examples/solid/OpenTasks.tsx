import { useApiQuery } from 'keyweave/solid-query';
import { Show, type JSX } from 'solid-js';
import { tasks } from '../shared/collections.js';
import { openTasks } from '../shared/queries.js';
import { Keyed } from './Keyed.jsx';

export function OpenTasks(): JSX.Element {
  const list = useApiQuery(openTasks);

  return (
    <Show when={list.data}>
      <section class="open-tasks">
        <h3>Still open · {list.data?.length}</h3>
        <ul aria-label="Open tasks">
          <Keyed each={list.data} by={tasks.keyOf}>
            {(task) => <li>{task().title}</li>}
          </Keyed>
        </ul>
      </section>
    </Show>
  );
}
