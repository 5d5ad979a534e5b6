import { useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { For, Match, Show, Switch, type JSX } from 'solid-js';
import { api } from '../shared/clients.js';
import { addComment, addCommentOptions, isDraft } from '../shared/writes.js';
import { LoadError } from './LoadError.jsx';
import { TextForm } from './TextForm.jsx';

export function TaskDetail(props: { id: number }): JSX.Element {
  const task = useApiQuery(() => api.tasks(props.id).get.$query());
  const comments = useApiQuery(() => api.tasks(props.id).comments.get.$query());
  const comment = useApiMutation(addComment, addCommentOptions);

  function retry(): void {
    void task.refetch();
    void comments.refetch();
  }

  return (
    <section class="detail" aria-label="Details">
      <Switch
        fallback={
          <p class="note" role="status">
            Loading details…
          </p>
        }
      >
        <Match when={task.error || comments.error}>
          <LoadError subject="the details" onRetry={retry} />
        </Match>
        <Match when={comments.data && task.data}>
          {(loaded) => (
            <>
              <h3>
                Task {loaded().id} · {loaded().done ? 'Done' : 'Open'}
              </h3>
              <p>{loaded().notes || 'No notes.'}</p>
              <ul class="comments" aria-label="Comments">
                <For each={comments.data}>{(item) => <li classList={{ draft: isDraft(item) }}>{item.text}</li>}</For>
              </ul>
              <Show when={comments.data?.length === 0}>
                <p class="note">No comments yet.</p>
              </Show>
              <TextForm
                label="New comment"
                action="Post"
                onSubmit={(text) => comment.mutate({ taskId: props.id, text })}
              />
            </>
          )}
        </Match>
      </Switch>
    </section>
  );
}
