import { h } from './dom.js';

interface Options {
  label: string;
  action: string;
  /** With this the form edits that text, and takes the focus. */
  initial?: string;
  onSubmit: (text: string) => void;
  onCancel?: () => void;
}

export function textForm({ label, action, initial = '', onSubmit, onCancel }: Options): HTMLElement {
  const input = h('input', { ariaLabel: label, placeholder: label, value: initial });
  // By then the caller has put the form on the page.
  if (initial) queueMicrotask(() => input.focus());

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (input.value.trim()) onSubmit(input.value.trim());
    input.value = '';
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') onCancel?.();
  }

  return h('form', { onsubmit, onkeydown }, input, h('button', {}, action));
}
