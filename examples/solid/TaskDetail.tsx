import type { JSX } from 'solid-js';
import type { Task } from '../shared/api.js';
import { taskHeading } from '../shared/labels.js';
import { TaskComments } from './TaskComments.jsx';
import { TaskFiles } from './TaskFiles.jsx';

export function TaskDetail(props: { task: Task }): JSX.Element {
  return (
    <section class="detail" aria-label="Details">
      <h3>{taskHeading(props.task)}</h3>
      <p>{props.task.notes || 'No notes.'}</p>
      <TaskComments taskId={props.task.id} />
      <TaskFiles taskId={props.task.id} />
    </section>
  );
}
