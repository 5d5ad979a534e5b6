import type { Framework } from './framework.js';
import { createTracker } from './tracker.js';

/** Wraps a getter that a framework tracks, so that it also runs again when a core signal that it read changes. */
export function trackSignals<T>(framework: Framework, getter: () => T): () => T {
  const trigger = framework.createTrigger();
  let isRunning = false;
  let changedMeanwhile = false;
  const tracker = createTracker(() => {
    if (isRunning) changedMeanwhile = true;
    else trigger.notify();
  });
  if (framework.isServerRender()) tracker.stop();
  else framework.onDispose(tracker.stop);

  return () => {
    trigger.track();
    isRunning = true;
    changedMeanwhile = false;
    try {
      const value = tracker.track(getter);
      // Being watched can change a signal, and frameworks ignore a trigger that fires inside its own reader.
      return changedMeanwhile ? tracker.track(getter) : value;
    } finally {
      isRunning = false;
    }
  };
}
