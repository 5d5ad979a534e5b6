import type { JSX } from 'solid-js';

export function LoadError(props: { subject: string; onRetry: () => void }): JSX.Element {
  return (
    <p class="error" role="alert">
      <span>Could not load {props.subject}.</span>
      <button onClick={() => props.onRetry()}>Try again</button>
    </p>
  );
}
