import { useApiMutation, useApiQuery } from 'keyweave/solid-query';
import { createSignal, Show, type JSX } from 'solid-js';
import { api } from '../shared/clients.js';
import { attachments } from '../shared/collections.js';
import { attachFile } from '../shared/writes.js';
import { Keyed } from './Keyed.jsx';
import { LoadError } from './LoadError.jsx';

export function TaskFiles(props: { taskId: number }): JSX.Element {
  const list = useApiQuery(() => api.tasks(props.taskId).attachments.get.$query());
  const attach = useApiMutation(attachFile);
  const [sent, setSent] = createSignal(0);

  function upload(input: HTMLInputElement): void {
    const file = input.files?.[0];
    setSent(0);
    if (file) attach.mutate({ taskId: props.taskId, file, onProgress: setSent });
    input.value = '';
  }

  return (
    <div class="files">
      <Show when={list.error}>
        <LoadError subject="the files" onRetry={() => list.refetch()} />
      </Show>
      <ul aria-label="Files">
        <Keyed each={list.data} by={attachments.keyOf}>
          {(file) => (
            <li classList={{ draft: attachments.isDraft(file()) }}>
              <a href={file().url || undefined} download="">
                {file().name}
              </a>
            </li>
          )}
        </Keyed>
      </ul>
      <Show when={attach.isPending}>
        <progress aria-label="Upload" value={sent()} />
      </Show>
      <input
        type="file"
        aria-label="Attach a file"
        disabled={attach.isPending}
        onChange={(event) => upload(event.currentTarget)}
      />
    </div>
  );
}
