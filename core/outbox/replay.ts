import { nextMoment } from '../cache/writes/clock.js';
import { createDraft } from '../collections/drafts/draft.js';
import type { QueuedWrite, Store } from '../collections/state.js';
import { declaringPattern } from '../collections/writes/edits.js';
import { enterWrite, leaveLedger, planWrite, registerDraft } from '../collections/writes/ledger.js';
import { outdatedBy } from '../collections/writes/outdated.js';
import { refetchDue } from '../collections/writes/refetch-due.js';
import { labelOf, linkOf, type Link } from '../keys/link.js';
import { unlessThrown } from '../values/unless-thrown.js';
import { requestOf } from './recording.js';
import type { Item, OutboxState } from './state.js';
import type { StoredWrite } from './stored.js';

// Turns a stored request into a pending write again. Its patch follows from it, as it did at `mutate`.

/** Gives the writes of earlier pages an order below any moment, so that they come first even if the clock has gone back. */
const RESTORED_ORDER = 1e-3;

/** The link of the endpoint by which a collection declares a stored write, if one does. */
function declaringLink(store: Store, { method, prefix, path }: StoredWrite): Link | undefined {
  const link = declaringPattern(store, method, [...prefix, ...path.segments])?.link;
  return link?.client.prefix.length === prefix.length ? link : undefined;
}

/** Whether a write that has waited for its collection has one now. */
export function isNewlyDeclared({ store }: OutboxState, { write, record }: Item): boolean {
  return !!write?.isUndeclared && !write.outcome && !!declaringLink(store, record);
}

/** Works out what a stored write does. One that no collection declares has no patch, but keeps its place and its draft. */
function plan(store: Store, record: StoredWrite, order: number, draft?: Item['draft']): QueuedWrite {
  const { prefix, invalidates: keys, autoInvalidate, newId } = record;
  const request = requestOf(record);
  const declared = linkOf(declaringLink(store, record)?.describe(request).mutationFn);
  const link = declared ?? ({ client: { prefix }, request } as Link);
  const write = planWrite(store, link, { order, keys, autoInvalidate, patch: 'derived' }, { newId, draft });
  write.isKept = true;
  if (!declared) Object.assign(write, { isUndeclared: true, edits: [] });
  return write;
}

/** Makes an item's write pending, in place of an undeclared one. It throws if the write can't be made. */
export function replay({ store, creates }: OutboxState, item: Item): QueuedWrite {
  const { record, write: undeclared } = item;
  if (undeclared) {
    undeclared.outcome = 'withdrawn';
    leaveLedger(store, undeclared);
  }
  if (record.draft && (!item.draft || item.draft.error)) {
    item.draft = createDraft(record.draft.id, record.draft.isGenerated);
    creates.set(item.draft, record.id);
  }

  const write = plan(store, record, item.isRestored ? item.slot! * RESTORED_ORDER : record.order, item.draft);
  enterWrite(store, write);
  // Without its collection, the place of a record with the user's own id is taken to be under its create's.
  if (write.isUndeclared && item.draft) registerDraft(store, item.draft, [...write.place, `${item.draft.id}`]);
  return write;
}

/** Makes known the draft of a create that has failed, so that nothing is sent with its id. */
export function registerFailedDraft({ store }: OutboxState, item: Item): void {
  const { record } = item;
  if (!record.draft?.isGenerated) return;
  item.draft ??= createDraft(record.draft.id, true);
  item.draft.error ??= new Error(`${labelOf(record)} did not create it.`);
  item.draft.settle();
  registerDraft(store, item.draft);
}

/** Refetches what a write has outdated that came and went in another tab before this one saw it. */
export function refetchAfter({ store }: OutboxState, record: StoredWrite): void {
  // No entry has shown it, so only a refetch can.
  const write = unlessThrown(() => plan(store, { ...record, autoInvalidate: true }, record.order));
  if (write) refetchDue(store, outdatedBy(store, { ...write, sentAt: nextMoment() }));
}
