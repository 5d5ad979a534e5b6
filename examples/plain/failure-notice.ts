import { failedWrite } from '../shared/clients.js';
import { h, text, when } from './dom.js';

export function mountFailureNotice(root: Element): void {
  const notice = (): HTMLElement =>
    h(
      'p',
      { className: 'error', role: 'alert' },
      h(
        'span',
        {},
        h('b', {}, 'A change was undone. '),
        text(() => failedWrite.value?.message ?? ''),
      ),
      h('button', { onclick: () => (failedWrite.value = undefined) }, 'Dismiss'),
    );
  root.append(when(() => failedWrite.value, notice));
}
