import { nextMoment } from '../cache/writes/clock.js';
import { remove, save } from './changes.js';
import { dependentsOf, wakeAll } from './items.js';
import type { Item, OutboxState } from './state.js';
import { randomKey, type StoredWrite } from './stored.js';

// What a user can do about writes that wait or have gone wrong.

/** Lets the waiting writes go now, as far as `isDue` agrees. */
export function hurry(outbox: OutboxState, isDue: (item: Item) => boolean = () => true): void {
  for (const item of outbox.items.values()) if (isDue(item)) item.notBefore = 0;
  wakeAll(outbox);
}

/** To the server this is a new write, which may have stored its refusal under the old key. */
function startAfresh(outbox: OutboxState, item: Item): Promise<boolean> {
  const changes: Partial<StoredWrite> = {
    status: 'waiting',
    order: nextMoment(),
    attempts: 0,
    notBefore: 0,
    mayHaveArrived: false,
    key: randomKey(),
    error: undefined,
  };
  return save(outbox, item, item.record, changes, { toEnd: true });
}

export async function retry(outbox: OutboxState, id: string | undefined): Promise<void> {
  if (id === undefined) return hurry(outbox);
  const item = outbox.items.get(id);
  if (!item || item.isUnreadable) return;

  const { record } = item;
  if (record.status === 'waiting') hurry(outbox, (each) => each === item);
  if (record.status === 'unsure')
    await save(outbox, item, record, { status: 'waiting', notBefore: 0, isApproved: true });
  if (record.status === 'failed') {
    const failed = [item, ...dependentsOf(outbox, item)].filter((each) => each.record.status === 'failed');
    await Promise.all(failed.map((each) => startAfresh(outbox, each)));
  }
}

export async function discard(outbox: OutboxState, id: string): Promise<boolean> {
  const item = outbox.items.get(id);
  if (!item || item.record.status === 'sending') return false;
  const { method, path } = item.record;
  const error = new DOMException(`${method} ${path.encoded} was discarded from the outbox.`, 'AbortError');
  // Another tab may have begun to send it a moment ago.
  const isIdle = (stored: unknown): boolean =>
    !!item.isUnreadable || (stored as StoredWrite | undefined)?.status !== 'sending';
  return remove(outbox, [item, ...dependentsOf(outbox, item)], { error }, isIdle);
}
