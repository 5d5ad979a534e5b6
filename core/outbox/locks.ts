import { onAbort } from '../values/abort.js';

// Each attempt has a Web Lock of its own, which its tab holds until the outcome is stored. A record that says `sending`
// while that lock is free was so left by a page that is gone. No lock is ever stolen, which several tabs could do from one
// another: the attempt after a frozen tab's simply has another. Without Web Locks, every lock is free.

/** Runs `work` under a lock if that is free. False if it was not. */
export async function withLock(name: string, work: () => Promise<unknown>): Promise<boolean> {
  let hasBegun = false;
  try {
    await navigator.locks.request(name, { ifAvailable: true }, (lock) => {
      hasBegun = !!lock;
      return lock && work();
    });
    return hasBegun;
  } catch (error) {
    if (hasBegun) throw error;
  }
  // This context has no locks.
  await work();
  return true;
}

/** Waits until a lock is free, for at most `ms` or until `closed` aborts. False if it may still be held. */
export async function untilFree(name: string, ms: number, closed: AbortSignal): Promise<boolean> {
  const controller = new AbortController();
  const giveUp = (): void => controller.abort();
  const timer = setTimeout(giveUp, ms);
  const stopListening = onAbort(closed, giveUp);
  try {
    // Shared, so that tabs which only wait don't wait for one another.
    await navigator.locks.request(name, { mode: 'shared', signal: controller.signal }, () => {});
    return true;
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
    stopListening();
  }
}
