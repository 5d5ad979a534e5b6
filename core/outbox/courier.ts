import { nextMoment } from '../cache/writes/clock.js';
import type { QueuedWrite } from '../collections/state.js';
import { refetchDue } from '../collections/writes/outdated.js';
import { obstacleOf } from '../collections/writes/queue.js';
import { attempt, fail } from './attempt.js';
import { createLimiter } from './limiter.js';
import { untilFree, withLock } from './locks.js';
import type { Item, OutboxState } from './state.js';
import { look } from './sync.js';

// Every tab follows every write from its entry to its end: it waits until the write can go, and then tries for its lock.

/** After this many milliseconds, an attempt is taken to be that of a frozen tab. */
const TAKE_OVER_AFTER = 60_000;

/** The tab that made a write has this many milliseconds to send it, before another may. */
const HEAD_START = 1000;

/** More attempts at once would only queue in the browser, where a closing page would leave each of unknown fate. */
const MOST_AT_ONCE = 16;

/** Timers fire at once when their delay does not fit 32 bits. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Any draft's id that we made holds such a number. */
const GENERATED_NUMBER = /-\d{15}/;

export interface Courier {
  /** Sees a pending write to its end. */
  deliver(item: Item, write: QueuedWrite): Promise<void>;
  /** Whether any write is on its way, as against waiting for the network, the server or the user. */
  isMoving(): boolean;
}

const isOnline = (): boolean => globalThis.navigator?.onLine !== false;

/** Resolves when a write is woken, or after `ms`. */
function pause(write: QueuedWrite, ms = Infinity): Promise<void> {
  return new Promise((resolve) => {
    const timer = ms < Infinity ? setTimeout(resolve, Math.min(ms, LONGEST_TIMER)) : undefined;
    write.waiters.push(() => clearTimeout(timer), resolve);
  });
}

/** Whether a write names a draft whose create was never stored, and that this tab so knows nothing of. */
function isOrphan({ store }: OutboxState, { record }: Item): boolean {
  return record.needs.some((id) => GENERATED_NUMBER.test(id) && !store.drafts.generated.has(id));
}

function isBehindBarrier({ barriers }: OutboxState, { slot = Infinity }: Item): boolean {
  return [...barriers].some((barrier) => barrier.slot! < slot);
}

function isAnotherTabsNew({ mutation, isRestored, record }: Item): boolean {
  return !mutation && !isRestored && !record.revision;
}

/** Milliseconds until a write whose turn it is may be sent. `Infinity` if that takes an event. */
function delayOf(outbox: OutboxState, item: Item, write: QueuedWrite): number {
  const { record } = item;
  if (record.status === 'unsure' || write.isUndeclared || isBehindBarrier(outbox, item) || !isOnline()) return Infinity;
  const headStart = isAnotherTabsNew(item) ? Math.min(record.order + HEAD_START - Date.now(), HEAD_START) : 0;
  return Math.max(item.notBefore - Date.now(), headStart);
}

export function createCourier(outbox: OutboxState, ready: () => Promise<void>): Courier {
  const { store, closed } = outbox;
  const limit = createLimiter(MOST_AT_ONCE);
  let moving = 0;

  /** Under the lock, reads the write once more, and any that another tab has stored ahead of it. */
  async function attemptIfStillDue(item: Item, write: QueuedWrite): Promise<unknown> {
    await look(outbox, [item]);
    if (write.outcome) return;
    const canSend = !obstacleOf(store, write) && delayOf(outbox, item, write) <= 0;
    if (canSend || item.record.status === 'sending') return attempt(outbox, item, write, canSend);
  }

  async function contend(item: Item, write: QueuedWrite): Promise<void> {
    const lock = `${outbox.name}:${item.record.id}`;
    const work = (): Promise<unknown> => attemptIfStillDue(item, write);
    if (await limit(async () => !!write.outcome || withLock(lock, false, work))) return;

    // Another tab has it.
    const { revision, status, sentAt } = item.record;
    const heldFor = status === 'sending' ? Math.max(Date.now() - sentAt!, 0) : 0;
    const isFree = await untilFree(lock, TAKE_OVER_AFTER - heldFor, closed);
    await look(outbox, [item]);
    if (!isFree && !write.outcome && item.record.revision === revision) await withLock(lock, true, work);
  }

  async function whileMoving(work: Promise<unknown>): Promise<void> {
    moving++;
    await work;
    // The write behind this one sets off within this task. If none does, the refetches that were postponed are due.
    if (!--moving) setTimeout(() => moving || closed.aborted || refetchDue(store, []));
  }

  async function step(item: Item, write: QueuedWrite): Promise<unknown> {
    if (item.mutation?.hasAsked === false) return pause(write);
    // Whether its sender still lives is worth knowing at once, even offline.
    if (item.record.status === 'sending' && !write.isUndeclared) return whileMoving(contend(item, write));

    const obstacle = obstacleOf(store, write);
    if (obstacle) {
      await obstacle;
      item.hasWaited ||= outbox.heldUpAt > write.order;
      return;
    }
    if (isOrphan(outbox, item) && !isBehindBarrier(outbox, item)) {
      // A tab that still lives may know the draft. After a reload none does.
      if (!item.isRestored) return pause(write);
      const { method, path } = item.record;
      const error = new Error(`${method} ${path.encoded} was not sent, as it needs a new record whose create is lost.`);
      return fail(outbox, item, item.record, error);
    }

    const delay = delayOf(outbox, item, write);
    if (delay <= 0) return whileMoving(contend(item, write));
    await pause(write, delay);
    // Giving another tab its head start holds nobody up.
    if (isAnotherTabsNew(item) && delay <= HEAD_START) return;
    item.hasWaited = true;
    outbox.heldUpAt = nextMoment();
  }

  return {
    isMoving: () => moving > 0,

    async deliver(item, write) {
      await Promise.all([ready(), item.storing]);
      while (!write.outcome) await step(item, write);
      // The create that it needs has failed. If that stays for the user to see, so does this.
      if (item.write !== write || closed.aborted) return;
      const needsFailed = ({ record }: Item): boolean => item.record.needs.includes(`${record.draft?.id}`);
      item.hasWaited ||= [...outbox.items.values()].some(needsFailed);
      while (item.write === write && !closed.aborted) await fail(outbox, item, item.record, write.error);
    },
  };
}
