import { untilAborted } from '../../values/abort.js';
import { MAX_DELAY } from '../../values/max-delay.js';
import { refuse } from '../../values/refuse.js';

/** Starts a timer, and returns the function that clears it. Only with `keepAlive` does it keep a Node process up. */
export function startTimer(callback: () => void, ms: number, keepAlive?: boolean): () => void {
  const timer = setTimeout(callback, Math.min(ms, MAX_DELAY));
  if (!keepAlive) (timer as { unref?: () => void }).unref?.();
  return () => clearTimeout(timer);
}

/** Waits, unless `signal` aborts first. */
export function pause(ms: number, signal: AbortSignal | null | undefined): Promise<void> {
  let clear!: () => void;
  const elapsed = new Promise<void>((resolve) => {
    clear = startTimer(resolve, ms, true);
  });
  return untilAborted(elapsed, signal).finally(clear);
}

/** Refuses a limit or a duration that is negative or not a number. `label` shows where it was passed. */
export function assertAmount(label: string, value: number): void {
  const isAmount = typeof value === 'number' && value >= 0;
  if (!isAmount) refuse(label, 'pass a number that is not negative');
}
