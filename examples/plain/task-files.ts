import { effect, type ReadonlySignal } from 'keyweave';
import { mutationSignal, querySignal } from 'keyweave/query';
import type { Attachment } from '../shared/api.js';
import { api, queryClient } from '../shared/clients.js';
import { attachments } from '../shared/collections.js';
import { attachFile } from '../shared/writes.js';
import { each, h, when } from './dom.js';
import { loadError } from './load-error.js';

function fileRow(file: ReadonlySignal<Attachment>): HTMLElement {
  const link = h('a', { download: '' });
  const row = h('li', {}, link);
  effect(() => {
    link.textContent = file.value.name;
    if (file.value.url) link.href = file.value.url;
    row.classList.toggle('draft', attachments.isDraft(file.value));
  });
  return row;
}

export function taskFiles(taskId: ReadonlySignal<number>): HTMLElement {
  const list = querySignal(queryClient, () => api.tasks(taskId.value).attachments.get.$query());
  const attach = mutationSignal(queryClient, attachFile);
  const bar = h('progress', { ariaLabel: 'Upload' });
  const input = h('input', { type: 'file', ariaLabel: 'Attach a file', onchange: upload });
  effect(() => (input.disabled = attach.value.isPending));

  function upload(): void {
    const file = input.files?.[0];
    bar.value = 0;
    if (file) attach.value.mutate({ taskId: taskId.value, file, onProgress: (share) => (bar.value = share) });
    input.value = '';
  }

  return h(
    'div',
    { className: 'files' },
    when(
      () => list.value.error,
      () => loadError('the files', () => list.value.refetch()),
    ),
    each(h('ul', { ariaLabel: 'Files' }), () => list.value.data, attachments.keyOf, fileRow),
    when(
      () => attach.value.isPending,
      () => bar,
    ),
    input,
  );
}
