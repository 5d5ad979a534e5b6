import type { Keeper, QueuedWrite } from '../collections/state.js';
import { wake } from '../collections/writes/queue.js';
import { isFresh } from './attempt.js';
import { remove, storeNew } from './changes.js';
import type { Item, OutboxState } from './state.js';
import { isStorable, toStored } from './stored.js';

/** Takes over a write of this page, within its `mutate`. */
export function keep(outbox: OutboxState, write: QueuedWrite): ReturnType<Keeper['keep']> {
  if (!isStorable(write)) return undefined;
  write.isKept = true;
  const item: Item = { record: toStored(write), write, draft: write.draft, notBefore: 0 };
  const settled = new Promise((resolve, reject) => (item.mutation = { hasAsked: false, resolve, reject }));
  const mutation = item.mutation!;
  settled.catch(() => {});

  outbox.items.set(item.record.id, item);
  item.storing = storeNew(outbox, item);
  outbox.onEntered(item, write);
  outbox.onChange();

  return {
    send() {
      mutation.hasAsked = true;
      wake(write);
      return settled;
    },
    end() {
      if (outbox.closed.aborted || !outbox.items.has(item.record.id)) return;
      // Either its `onMutate` has thrown, or another tab has sent it and stored a refusal that this one has now reported.
      const isReported = item.record.status === 'failed' && isFresh({ ...item, mutation });
      if (!mutation.hasAsked || isReported) {
        void remove(outbox, [item], { error: new DOMException('Its mutation has failed.', 'AbortError') });
      }
    },
  };
}
