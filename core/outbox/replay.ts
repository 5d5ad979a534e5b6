import { createDraft } from '../collections/drafts/draft.js';
import type { QueuedWrite } from '../collections/state.js';
import { declaringPattern } from '../collections/writes/edits.js';
import { enterWrite, leaveLedger, planWrite, registerDraft } from '../collections/writes/ledger.js';
import { linkOf, type Link } from '../keys/link.js';
import type { Item, OutboxState } from './state.js';
import { requestOf } from './stored.js';

// Turns a stored request into a pending write again. Its patch follows from it, as it did at `mutate`.

/** Gives the writes of earlier pages an order below any moment, so that they come first even if the clock has gone back. */
const RESTORED_ORDER = 1e-3;

/** A link to the client of the collection that declares a stored write, if one does. */
function declaredLink({ store }: OutboxState, { record }: Item): Link | undefined {
  const pattern = declaringPattern(store, record.method, [...record.prefix, ...record.path.segments]);
  if (pattern?.link.client.prefix.length !== record.prefix.length) return undefined;
  return linkOf(pattern.link.describe(requestOf(record)).mutationFn);
}

/** Whether a write that has waited for its collection has one now. */
export function isNewlyDeclared(outbox: OutboxState, { write, record }: Item): boolean {
  const place = [...record.prefix, ...record.path.segments];
  return !!write?.isUndeclared && !write.outcome && !!declaringPattern(outbox.store, record.method, place);
}

/**
 * Makes an item's write pending, in place of an undeclared one. It throws if the write can't be made. One that no
 * collection declares has no patch, but keeps its place and its draft.
 */
export function replay(outbox: OutboxState, item: Item): QueuedWrite {
  const { store } = outbox;
  const { record } = item;
  if (item.write && !item.write.outcome) {
    item.write.outcome = 'withdrawn';
    leaveLedger(store, item.write);
  }
  if (record.draft && (!item.draft || item.draft.error))
    item.draft = createDraft(record.draft.id, record.draft.isGenerated);

  const link = declaredLink(outbox, item);
  const standIn = { client: { prefix: record.prefix }, request: requestOf(record) } as Link;
  const order = item.isRestored ? item.slot! * RESTORED_ORDER : record.order;
  const start = { order, keys: record.invalidates, autoInvalidate: record.autoInvalidate, patch: 'derived' } as const;
  const write = planWrite(store, link ?? standIn, start, { newId: record.newId, draft: item.draft });
  Object.assign(write, { isKept: true }, !link && { isUndeclared: true, edits: [] });
  enterWrite(store, write);
  // Without its collection, the place of a record with the user's own id is taken to be under its create's.
  if (!link && item.draft) registerDraft(store, item.draft, [...write.place, `${item.draft.id}`]);
  return write;
}

/** Makes known the draft of a create that has failed, so that nothing is sent with its id. */
export function registerFailedDraft({ store }: OutboxState, item: Item): void {
  const { draft, method, path } = item.record;
  if (!draft?.isGenerated) return;
  item.draft ??= createDraft(draft.id, true);
  item.draft.error ??= new Error(`${method} ${path.encoded} did not create it.`);
  item.draft.settle();
  registerDraft(store, item.draft);
}
