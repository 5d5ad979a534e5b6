import { isTracking } from '../graph.js';
import type { ReadonlySignal } from '../readable.js';
import type { Framework, Trigger } from './framework.js';
import { subscribeInScope, watchSignal } from './state.js';

/** Gives one signal an adapter's `use` and `effect`. They are own properties, so no shared prototype changes. */
export function addMethods<T>(
  framework: Framework,
  source: ReadonlySignal<T>,
  useSignal: (source: ReadonlySignal<T>, select: never) => unknown,
): unknown {
  const prototype = Object.getPrototypeOf(source) as object;

  // Makes a plain `.value` reactive. Its users share one watcher, or each write would tell every one of them n times.
  let trigger: Trigger | undefined;
  let users = 0;
  let stop: () => void;
  function addUser(): void {
    trigger ??= framework.createTrigger();
    users++;
    if (users === 1) stop = watchSignal(source, trigger.notify);
    framework.onDispose(() => {
      users--;
      if (users === 0) stop();
    });
  }

  return Object.defineProperties(source, {
    value: {
      get(): unknown {
        // A core effect or computed follows the signal by itself, and is no part of the component that set it off.
        if (!isTracking()) trigger?.track();
        return Reflect.get(prototype, 'value', source);
      },
      set: (value: T) => Reflect.set(prototype, 'value', value, source),
    },
    use: {
      value(select: never): unknown {
        if (!framework.isServerRender()) addUser();
        return useSignal(source, select);
      },
    },
    effect: {
      value: (callback: (value: T) => void, immediate = true) =>
        subscribeInScope(framework, source, callback, immediate),
    },
  });
}
