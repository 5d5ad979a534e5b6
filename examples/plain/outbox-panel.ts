import { effect, type OutboxWrite, type ReadonlySignal } from 'keyweave';
import { describeTrouble, describeWrite } from '../shared/describe-write.js';
import { feedStatus } from '../shared/feed.js';
import { outbox } from '../shared/offline.js';
import { each, h, text, when } from './dom.js';

function badge(className: string, read: () => string): HTMLElement {
  const element = h('span', { className });
  effect(() => (element.textContent = element.dataset.status = read()));
  return element;
}

function writeRow(write: ReadonlySignal<OutboxWrite>): HTMLElement {
  const { id } = write.value;
  const summary = text(() => describeWrite(write.value));
  const trouble = text(() => describeTrouble(write.value) ?? '');
  const choice = (): HTMLElement =>
    h(
      'div',
      {},
      h('p', {}, trouble),
      h('button', { onclick: () => outbox.retry(id) }, 'Retry'),
      h('button', { onclick: () => outbox.discard(id) }, 'Discard'),
    );

  return h(
    'li',
    {},
    h('span', {}, summary),
    badge('write-status', () => write.value.status),
    when(() => describeTrouble(write.value), choice),
  );
}

/** The writes that the server has not taken yet, from every tab. */
export function mountOutboxPanel(root: Element): void {
  root.append(
    badge('feed-status', () => feedStatus.value),
    each(
      h('ol', { ariaLabel: 'Unsent changes, oldest first' }),
      () => outbox.writes.value,
      ({ id }) => id,
      writeRow,
    ),
    when(
      () => outbox.writes.value.length === 0,
      () => h('p', {}, 'No changes are waiting.'),
    ),
  );
}
