import { createDraft, setRealId } from '../collections/drafts/draft.js';
import { redraw } from '../collections/views/redraw.js';
import { registerDraft } from '../collections/writes/ledger.js';
import { resolveDraft } from '../collections/writes/outcome.js';
import type { Notice } from './channel.js';
import type { Reading } from './database.js';
import { reviveError, type OutboxError } from './errors.js';
import { adopt, finish } from './items.js';
import { refetchAfter } from './replay.js';
import type { Ending, Item, OutboxState } from './state.js';
import { isLaterVersion, isStoredWrite, standInFor, type StoredId } from './stored.js';

// Reads what earlier pages and other tabs have stored.

/** How long a tab that finds a write gone waits to be told how it ended, in milliseconds. */
const NOTICE_WAIT = 250;

/** For how long a draft's id in a URL still leads to its record: 30 days. */
const ID_LIFE = 2_592_000_000;

/** Learns the real ids of drafts whose creates this tab has not followed to their end. */
function takeIds({ store }: OutboxState, ids: StoredId[]): void {
  for (const { draft: id, real } of ids) {
    const known = store.drafts.generated.get(`${id}`);
    if (known && !known.error) continue;
    const draft = createDraft(id, true);
    setRealId(store.drafts, draft, real);
    registerDraft(store, draft);
  }
}

/** Forgets old ids, unless a stored write may need them. */
function forgetOldIds({ database }: OutboxState, { ids, added }: Reading): void {
  const old = ids.filter(({ at }) => at < Date.now() - ID_LIFE).map(({ draft }) => `${draft}`);
  if (old.length && !added.length) database.forgetIds(old).catch(() => {});
}

function takeUnreadable(outbox: OutboxState, slot: number, record: unknown): Item {
  const item: Item = { record: standInFor(record, slot), slot, isUnreadable: true, notBefore: Infinity };
  outbox.items.set(item.record.id, item);
  if (isLaterVersion(record)) outbox.barriers.add(item);
  outbox.onChange();
  return item;
}

/** Takes in what a slot holds, and gives its item. */
function takeRecord(outbox: OutboxState, slot: number, record: unknown): Item {
  if (!isStoredWrite(record)) return takeUnreadable(outbox, slot, record);

  const known = outbox.items.get(record.id);
  const item: Item = known ?? { record, notBefore: 0 };
  if (item.slot !== slot) Object.assign(item, { slot, isRestored: !known && !outbox.isLoaded });
  if (known && record.revision <= known.record.revision) return item;
  outbox.items.set(record.id, item);
  adopt(outbox, item, record);
  // A reload may have brought a new session, which is what a 401 waits for.
  if (!outbox.isLoaded && record.notBefore === null) item.notBefore = 0;
  return item;
}

/** Takes in an item's record anew. A later release in another tab may have made it one that this can't read. */
function retakeRecord(outbox: OutboxState, item: Item, record: unknown): void {
  if (item.isUnreadable) return;
  const successor = takeRecord(outbox, item.slot!, record);
  if (successor !== item) finish(outbox, item, { error: reviveError(successor.record.error) });
}

/** How a write ended that has left storage. Unless its tab has said otherwise, the server took it. */
function endingOf({ ending }: Item, realId: StoredId | undefined): Ending {
  if (ending) return 'error' in ending ? { error: reviveError(ending.error as OutboxError) } : ending;
  return { answer: { result: undefined, location: realId && encodeURIComponent(`${realId.real}`) } };
}

function finishGone(outbox: OutboxState, item: Item, ids: StoredId[]): void {
  const { write, draft } = item;
  const realId = ids.find((id) => id.draft === draft?.id);
  const ending = endingOf(item, realId);
  if (write?.isUndeclared && draft && 'answer' in ending) {
    // No collection here reads the answer. Without a real id, what needs the draft must not wait for ever.
    const real = draft.isGenerated ? realId?.real : draft.id;
    if (real === undefined) return finish(outbox, item, { error: undefined });
    resolveDraft(outbox.store, draft, real);
  }
  finish(outbox, item, ending);
}

/** Reads any new records, and those of `items` anew. If storage can't be read, this tab goes on alone. */
export async function look(outbox: OutboxState, items: Item[] = []): Promise<void> {
  const { database, isLoaded, closed } = outbox;
  const stored = items.filter(({ slot }) => slot !== undefined);
  const slots = stored.map(({ slot }) => slot!);
  const drafts = stored.flatMap(({ record }) => (record.draft ? [`${record.draft.id}`] : []));
  const reading = await database.read(outbox.lastSlot, slots, isLoaded ? drafts : 'all').catch(() => undefined);
  if (!reading) return;

  // A tab that was frozen may get here before it hears of a `close`.
  const { closing } = reading;
  if (!isLoaded) outbox.formerClosingAt = closing?.at;
  else if (closing && closing.at !== outbox.formerClosingAt) outbox.onClosing(closing);
  if (closed.aborted) return;

  takeIds(outbox, reading.ids);
  if (!isLoaded) forgetOldIds(outbox, reading);
  for (const [slot, record] of reading.added) {
    // Another look may have got there first, and an observer of `writes` may have closed the outbox.
    if (slot <= outbox.lastSlot || closed.aborted) continue;
    outbox.lastSlot = slot;
    takeRecord(outbox, slot, record);
  }

  const gone: Item[] = [];
  for (const [index, item] of stored.entries()) {
    // `retry` moves a failed write to a new slot, which has just been read.
    if (item.slot !== slots[index] || !outbox.items.has(item.record.id)) continue;
    const record = reading.current[index];
    if (record === undefined) gone.push(item);
    else retakeRecord(outbox, item, record);
  }
  redraw(outbox.store, isLoaded);

  if (gone.some(({ ending }) => !ending)) await new Promise((resolve) => setTimeout(resolve, NOTICE_WAIT));
  for (const item of gone) finishGone(outbox, item, reading.ids);
}

/** Follows up what another tab has said of a write. */
export async function hear(outbox: OutboxState, notice: Exclude<Notice, { type: 'close' }>): Promise<void> {
  const { items, barriers } = outbox;
  const { id = '', ending } = notice;
  // It may be new, or in a reading that is on its way, or of a later version and so known here by another id.
  if (!items.has(id)) await look(outbox, [...barriers]);

  const item = items.get(id);
  // A notice without one takes back an ending whose removal was refused.
  if (item) item.ending = ending;
  if (notice.type !== 'ending') return item && look(outbox, [item]);

  const isMissed = !item && 'answer' in notice.ending && !outbox.closed.aborted;
  if (isMissed && isStoredWrite(notice.record)) refetchAfter(outbox, notice.record);
}
