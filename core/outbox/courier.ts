import { nextMoment } from '../cache/writes/clock.js';
import type { QueuedWrite } from '../collections/state.js';
import { obstacleOf } from '../collections/writes/queue.js';
import { refetchDue } from '../collections/writes/refetch-due.js';
import { labelOf } from '../keys/link.js';
import { MAX_DELAY } from '../values/max-delay.js';
import { attempt, giveUp, TAKE_OVER_AFTER, takeOver } from './attempt.js';
import { fail, save } from './changes.js';
import { createLimiter } from './limiter.js';
import { untilFree, withLock } from './locks.js';
import { delayOf, HEAD_START, isAnotherTabsNew, isBehindBarrier, isOnline, isOrphan } from './readiness.js';
import { ownSignalOf } from './send.js';
import type { Item, OutboxState } from './state.js';
import { look } from './sync.js';

// Every tab follows every write from its entry to its end: it waits until the write can go, and then tries for its lock.

/** More attempts at once would only queue in the browser, where a closing page would leave each of unknown fate. */
const MOST_AT_ONCE = 16;

export interface Courier {
  /** Sees a pending write to its end. */
  deliver(item: Item, write: QueuedWrite): Promise<void>;
  /** Whether any write is on its way, as against waiting for the network, the server or the user. */
  isMoving(this: void): boolean;
}

/** Resolves when a write is woken, or after `ms`. */
function pause(write: QueuedWrite, ms = Infinity): Promise<void> {
  return new Promise((resolve) => {
    const timer = ms < Infinity ? setTimeout(resolve, Math.min(ms, MAX_DELAY)) : undefined;
    write.waiters.push(() => clearTimeout(timer), resolve);
  });
}

export function createCourier(outbox: OutboxState): Courier {
  const { store, closed } = outbox;
  const limit = createLimiter(MOST_AT_ONCE);
  let moving = 0;
  /** The latest moment at which any write was held up. Those that queued behind it have waited too. */
  let heldUpAt = 0;

  const lockOf = (key: string, attemptNumber: number): string => `${outbox.name}:${key}:${attemptNumber}`;

  /** Reads a write once more, and any that another tab has stored ahead of it. False if it has moved on from `revision`. */
  async function isStill(item: Item, write: QueuedWrite, revision: number): Promise<boolean> {
    await look(outbox, [item]);
    return !write.outcome && item.record.revision === revision;
  }

  /** Makes a write's next attempt, or waits for the tab that does. */
  async function contend(item: Item, write: QueuedWrite): Promise<void> {
    const { key, attempts, revision } = item.record;
    const lock = lockOf(key, attempts + 1);

    async function attemptIfStillDue(): Promise<void> {
      if (!(await isStill(item, write, revision))) return;
      if (!obstacleOf(store, write) && delayOf(outbox, item, write) <= 0) await attempt(outbox, item, write);
    }
    const hasTried = await limit(async () => !!write.outcome || withLock(lock, attemptIfStillDue));
    if (hasTried) return;

    const isFree = await untilFree(lock, TAKE_OVER_AFTER, closed);
    // Its holder has frozen before it began. Counting that attempt leaves the holder with a lock that nobody needs.
    if ((await isStill(item, write, revision)) && !isFree) {
      await save(outbox, item, { ...item.record, attempts: attempts + 1 });
    }
  }

  /** Waits for the attempt that a record says is under way, and ends it if its tab does not. */
  async function supervise(item: Item, write: QueuedWrite): Promise<void> {
    const { key, attempts, revision, sentAt } = item.record;
    // With a broken seal, a record does not say when its attempt began.
    const elapsed = sentAt === undefined ? 0 : Math.max(Date.now() - sentAt, 0);
    await untilFree(lockOf(key, attempts), TAKE_OVER_AFTER - elapsed, closed);
    if (await isStill(item, write, revision)) await takeOver(outbox, item, write);
  }

  async function whileMoving(work: Promise<unknown>): Promise<void> {
    moving++;
    await work;
    moving--;
    if (moving) return;
    // The write behind this one sets off within this task. If none does, the refetches that were postponed are due.
    setTimeout(() => {
      if (!moving && !closed.aborted) refetchDue(store, []);
    });
  }

  async function step(item: Item, write: QueuedWrite): Promise<unknown> {
    if (item.mutation?.hasAsked === false) return pause(write);
    // Whether its sender still lives is worth knowing at once, even offline.
    if (item.record.status === 'sending' && !write.isUndeclared) return whileMoving(supervise(item, write));
    item.hasWaited ||= !isOnline();
    const signal = ownSignalOf(write);
    if (signal?.aborted && item.record.status === 'waiting')
      return whileMoving(giveUp(outbox, item, write, signal.reason));

    const obstacle = obstacleOf(store, write);
    if (obstacle) {
      await obstacle;
      item.hasWaited ||= heldUpAt > write.order;
      return;
    }
    if (!isBehindBarrier(outbox, item) && isOrphan(outbox, item, write)) {
      // Its own tab may know a draft whose create was not stored.
      if (isAnotherTabsNew(item)) return pause(write);
      const error = new Error(`${labelOf(item.record)} was not sent, as it needs a new record that was not created.`);
      return fail(outbox, item, item.record, error);
    }

    const delay = delayOf(outbox, item, write);
    if (delay <= 0) return whileMoving(contend(item, write));
    await pause(write, delay);
    // Giving another tab its head start holds nobody up.
    if (isAnotherTabsNew(item) && delay <= HEAD_START) return;
    item.hasWaited = true;
    heldUpAt = nextMoment();
  }

  return {
    isMoving: () => moving > 0,

    async deliver(item, write) {
      await item.storing;
      while (!write.outcome) await step(item, write);
      if (item.write !== write) return;
      // The create that it needs has failed. If that stays for the user to see, so does this.
      item.hasWaited ||= item.record.needs.some((id) => outbox.items.has(id));
      await fail(outbox, item, item.record, write.error);
    },
  };
}
