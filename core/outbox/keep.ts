import { draftsNeededBy } from '../collections/drafts/hold.js';
import { unsentError } from '../collections/drafts/real-ids.js';
import type { Keeper, QueuedWrite } from '../collections/state.js';
import { addDependent, takeRealIds } from '../collections/writes/ledger.js';
import { withdraw } from '../collections/writes/outcome.js';
import { wake } from '../collections/writes/queue.js';
import { onAbort } from '../values/abort.js';
import { hasNeverWaited, remove, save, storeNew } from './changes.js';
import { needsOf, recordOf } from './recording.js';
import type { Item, OutboxState } from './state.js';

// The writes that this page makes.

/** Takes over a write, within its `mutate`. */
export function keep(outbox: OutboxState, write: QueuedWrite): ReturnType<Keeper['keep']> {
  const record = recordOf(outbox, write);
  if (!record) return undefined;
  write.isKept = true;
  const item: Item = { record, write, draft: write.draft, notBefore: 0 };
  const settled = new Promise((resolve, reject) => (item.mutation = { hasAsked: false, resolve, reject }));
  const mutation = item.mutation!;
  settled.catch(() => {});

  outbox.items.set(record.id, item);
  if (write.draft) outbox.creates.set(write.draft, record.id);
  item.storing = storeNew(outbox, item);
  outbox.onEntered(item, write);
  outbox.onChange();

  const stopListening = onAbort(write.request.init?.signal, () => wake(write));

  return {
    send() {
      mutation.hasAsked = true;
      wake(write);
      return settled;
    },
    end() {
      stopListening();
      if (!outbox.items.has(record.id)) return;
      // Either its `onMutate` has thrown, or another tab has sent it and stored a refusal that this one has now reported.
      const isReported = item.record.status === 'failed' && hasNeverWaited(item);
      if (!mutation.hasAsked || isReported) {
        void remove(outbox, [item], { error: new DOMException('Its mutation has failed.', 'AbortError') });
      }
    },
  };
}

/** Ties the writes that were made before storage was read to the stored drafts that they name, as a reloaded URL may. */
export async function tieToStoredDrafts(outbox: OutboxState): Promise<void> {
  const { store, items } = outbox;
  const early = [...items.values()].filter(({ mutation }) => mutation);
  const ownDrafts = new Set(early.map(({ draft }) => draft));

  async function tie(item: Item): Promise<void> {
    const write = item.write!;
    const drafts = draftsNeededBy(store.drafts, write.link.client, write.request).filter(
      (each) => !ownDrafts.has(each),
    );
    if (!drafts.length || write.outcome) return;
    for (const draft of drafts) {
      write.needs.add(draft);
      addDependent(store, draft, write);
    }
    takeRealIds(store, write);
    const failed = drafts.find(({ error }) => error);
    if (failed) withdraw(store, write, unsentError(write.request, failed));

    await item.storing;
    if (!write.outcome) await save(outbox, item, { ...item.record, ...needsOf(outbox, write) });
  }
  await Promise.all(early.map(tie));
}
