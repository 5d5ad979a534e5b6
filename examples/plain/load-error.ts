import { h } from './dom.js';

export function loadError(subject: string, onRetry: () => void): HTMLElement {
  return h(
    'p',
    { className: 'error', role: 'alert' },
    h('span', {}, `Could not load ${subject}.`),
    h('button', { onclick: () => onRetry() }, 'Try again'),
  );
}
