import { nextMoment } from '../../cache/writes/clock.js';
import type { PlainRequest } from '../../keys/link.js';
import { clearedPaths } from '../drafts/hold.js';
import { applyPush, releasePushes } from '../pushes.js';
import type { QueuedWrite, Store } from '../state.js';

// While a write is under way, data that arrives may or may not include it. Reads and pushes that this matters to wait
// for the attempt to end.

export function beginAttempt(write: QueuedWrite): void {
  write.sentAt ??= nextMoment();
  if (write.attempt) return;
  let end!: () => void;
  write.attempt = { answered: new Promise((resolve) => (end = resolve)), end };
  for (const edit of write.edits) {
    edit.received = {};
    // A draft with the user's own id is recognised in any data, and nothing need wait for it.
    if (edit.type === 'create' && write.draft?.isGenerated) edit.kind.creating.add(edit);
  }
}

/** Lets go what has waited for an attempt's answer. The caller redraws. */
export function endAttempt(store: Store, write: QueuedWrite): void {
  write.attempt?.end();
  write.attempt = undefined;
  for (const edit of write.edits) {
    const { kind, id, parents, heldFields } = edit;
    edit.heldFields = {};
    if (Object.keys(heldFields).length) applyPush(store, kind, { type: 'changed', id, parents, record: heldFields });
    if (kind.creating.delete(edit)) releasePushes(store, kind);
  }
}

/** Sends a write's request, whose turn it is. `changes` replace parts of it. */
export function sendRequest(
  write: QueuedWrite,
  onResponse: (response: Response) => void,
  changes?: Partial<PlainRequest>,
): Promise<unknown> {
  const { link, request } = write;
  const path = { ...request.path };
  clearedPaths.add(path);

  const init: RequestInit & Pick<typeof link.client, 'fetch'> = { ...request.init, ...changes?.init };
  const send = init.fetch ?? link.client.fetch;
  // Middleware may wait or retry, and must not send a write that has been taken back meanwhile.
  init.fetch = (url, options) => (write.outcome ? Promise.reject(write.error) : (send ?? fetch)(url, options));
  return link.describe({ ...request, ...changes, path, init }, onResponse).mutationFn();
}
