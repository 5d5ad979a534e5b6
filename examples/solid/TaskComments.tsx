import { useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { Show, type JSX } from 'solid-js';
import { api } from '../shared/clients.js';
import { comments } from '../shared/collections.js';
import { loadingLabel } from '../shared/labels.js';
import { addComment } from '../shared/writes.js';
import { Keyed } from './Keyed.jsx';
import { LoadError } from './LoadError.jsx';
import { TextForm } from './TextForm.jsx';

export function TaskComments(props: { taskId: number }): JSX.Element {
  const list = useApiQuery(() => api.tasks(props.taskId).comments.get.$query());
  const add = useApiMutation(addComment);

  return (
    <>
      <Show when={list.error}>
        <LoadError subject="the comments" onRetry={() => list.refetch()} />
      </Show>
      <Show when={list.isPending}>
        <p class="note" role="status">
          {loadingLabel('comments', list.isPaused)}
        </p>
      </Show>
      <Show when={list.data?.length === 0}>
        <p class="note">No comments yet.</p>
      </Show>
      <ul class="comments" aria-label="Comments">
        <Keyed each={list.data} by={comments.keyOf}>
          {(comment) => <li classList={{ draft: comments.isDraft(comment()) }}>{comment().text}</li>}
        </Keyed>
      </ul>
      <TextForm label="New comment" action="Post" onSubmit={(text) => add.mutate({ taskId: props.taskId, text })} />
    </>
  );
}
