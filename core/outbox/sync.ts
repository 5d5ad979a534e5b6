import { createDraft, setRealId } from '../collections/drafts/draft.js';
import { redraw } from '../collections/views/redraw.js';
import { registerDraft } from '../collections/writes/ledger.js';
import { adopt, asError, finish } from './items.js';
import type { Ending, Item, OutboxState } from './state.js';
import { isLaterVersion, isStoredWrite, unreadable, type OutboxError, type StoredId } from './stored.js';

// Reads what earlier pages and other tabs have stored.

/** How long a tab that finds a write gone waits to be told how it ended, in milliseconds. */
const NOTICE_WAIT = 250;

/** For how long a draft's id in a URL still leads to its record: 30 days. */
const ID_LIFE = 30 * 24 * 3_600_000;

function takeRecord(outbox: OutboxState, slot: number, record: unknown): void {
  if (!isStoredWrite(record)) {
    const standIn: Item = { record: unreadable(record, slot), slot, isUnreadable: true, notBefore: Infinity };
    outbox.items.set(standIn.record.id, standIn);
    if (isLaterVersion(record)) outbox.barriers.add(standIn);
    return outbox.onChange();
  }

  const known = outbox.items.get(record.id);
  const item: Item = known ?? { record, notBefore: 0 };
  if (item.slot !== slot) Object.assign(item, { slot, isRestored: !known && !outbox.isLoaded });
  if (known && record.revision <= known.record.revision) return;
  outbox.items.set(record.id, item);
  adopt(outbox, item, record);
  // A reload may have brought a new session, which is what a 401 waits for.
  if (!outbox.isLoaded && record.notBefore === null) item.notBefore = 0;
}

/** How a write ended that has left storage. Unless its tab has said otherwise, the server took it. */
async function endingOf(outbox: OutboxState, { record }: Item, ids: StoredId[]): Promise<Ending> {
  if (!outbox.endings.has(record.id)) await new Promise((resolve) => setTimeout(resolve, NOTICE_WAIT));
  const told = outbox.endings.get(record.id);
  if (told) return 'error' in told ? { error: asError(told.error as OutboxError) } : told;
  const real = ids.find(({ draft }) => draft === record.draft?.id)?.real;
  return { answer: { result: undefined, location: real === undefined ? null : encodeURIComponent(`${real}`) } };
}

/** Reads any new records, and those of `items` anew. False if storage can't be read. */
export async function look(outbox: OutboxState, items: Item[] = []): Promise<boolean> {
  const stored = items.filter(({ slot }) => slot !== undefined);
  const slots = stored.map(({ slot }) => slot!);
  const drafts = stored.flatMap(({ record }) => (record.draft ? [`${record.draft.id}`] : []));
  const reading = await outbox.database.read(outbox.lastSlot, slots, outbox.isLoaded ? drafts : 'all').catch(() => {});
  if (!reading || outbox.closed.aborted) return false;

  if (!outbox.isLoaded) takeIds(outbox, reading.ids, reading.added.length > 0);
  for (const [slot, record] of reading.added) {
    // Another look may have got there first.
    if (slot > outbox.lastSlot) takeRecord(outbox, (outbox.lastSlot = slot), record);
  }
  // `retry` moves a failed write to a new slot, which has just been read.
  const isCurrent = (item: Item, index: number): boolean =>
    item.slot === slots[index] && outbox.items.has(item.record.id);
  const gone = stored.filter((item, index) => {
    const record = reading.current[index];
    if (record !== undefined && isCurrent(item, index) && !item.isUnreadable) takeRecord(outbox, item.slot!, record);
    return record === undefined && isCurrent(item, index);
  });
  redraw(outbox.store, outbox.isLoaded);

  for (const item of gone) finish(outbox, item, await endingOf(outbox, item, reading.ids));
  return true;
}

/** Learns the real ids of earlier pages' drafts, and forgets the old ones once no stored write can need them. */
function takeIds({ store, database }: OutboxState, ids: StoredId[], hasWrites: boolean): void {
  const valid = ids.filter((id) => id?.real !== undefined);
  for (const { draft: id, real } of valid) {
    if (store.drafts.generated.has(`${id}`)) continue;
    const draft = createDraft(id, true);
    setRealId(store.drafts, draft, real);
    registerDraft(store, draft);
  }
  const old = valid.filter(({ at }) => at < Date.now() - ID_LIFE).map(({ draft }) => `${draft}`);
  if (old.length && !hasWrites) database.forgetIds(old).catch(() => {});
}
