// A tab holds a write's Web Lock only during an attempt. A record that says `sending` while its lock is free was so left
// by a page that is gone. Without Web Locks, every lock is free.

/** Runs `work` under a lock if that is free, or with `steal` in any case. False if it was not. */
export async function withLock(name: string, steal: boolean, work: () => Promise<unknown>): Promise<boolean> {
  let working: Promise<unknown> | undefined;
  try {
    await navigator.locks.request(
      name,
      steal ? { steal } : { ifAvailable: true },
      (lock) => lock && (working = work()),
    );
    if (!working) return false;
  } catch {
    // Either another tab has stolen it, and the work goes on, or this context has no locks.
  }
  await (working ?? work());
  return true;
}

/** Waits until a lock is free, for at most `ms` or until `closed` aborts. False if it is still held. */
export async function untilFree(name: string, ms: number, closed: AbortSignal): Promise<boolean> {
  const controller = new AbortController();
  const giveUp = (): void => controller.abort();
  const timer = setTimeout(giveUp, ms);
  closed.addEventListener('abort', giveUp);
  try {
    // Shared, so that tabs which only wait don't wait for one another.
    await navigator.locks.request(name, { mode: 'shared', signal: controller.signal }, () => {});
    return true;
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
    closed.removeEventListener('abort', giveUp);
  }
}
