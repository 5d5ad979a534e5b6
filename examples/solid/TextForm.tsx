import { onMount, type JSX } from 'solid-js';

interface Props {
  label: string;
  action: string;
  /** With this the form edits that text, and takes the focus. */
  initial?: string;
  onSubmit: (text: string) => void;
  onCancel?: () => void;
}

export function TextForm(props: Props): JSX.Element {
  let input: HTMLInputElement;

  onMount(() => {
    input.value = props.initial ?? '';
    if (props.initial) input.focus();
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (input.value.trim()) props.onSubmit(input.value.trim());
    input.value = '';
  }

  return (
    <form onSubmit={submit} onKeyDown={(event) => event.key === 'Escape' && props.onCancel?.()}>
      <input ref={(element) => (input = element)} aria-label={props.label} placeholder={props.label} />
      <button>{props.action}</button>
    </form>
  );
}
