import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { batch, computed, effect, effectScope, signal } from '../../../core/signals/index.js';

/** Whether what `make` returns can be collected. A weak reference holds on until the current task is over. */
async function isCollected(make: () => object): Promise<boolean> {
  const reference = new WeakRef(make());
  await setImmediate();
  globalThis.gc!();
  return reference.deref() === undefined;
}

const source = signal(0);
const shared = computed(() => source.value);

test('a watched computed is kept', async () => {
  const watched = () => {
    const node = computed(() => shared.value);
    node.subscribe(() => {});
    return node;
  };
  expect(await isCollected(watched)).toBe(false);
});

test('a computed that was only read is collected while its sources live on', async () => {
  const steady = computed(() => source.value < 0);
  const between = computed(() => steady.value);
  const read = () => {
    const node = computed(() => between.value);
    node.value;
    source.value++;
    node.value;
    return node;
  };
  expect(await isCollected(read)).toBe(true);
  expect(between.value).toBe(false);
});

test('a computed is collected once its last watcher has left', async () => {
  const watchedOnce = () => {
    const node = computed(() => shared.value);
    const stop = computed(() => node.value).subscribe(() => {});
    source.value++;
    stop();
    return node;
  };
  expect(await isCollected(watchedOnce)).toBe(true);
});

test('an unwatched computed does not keep the other readers of its source', async () => {
  const kept = computed(() => source.value);
  const neighbour = () => {
    const node = computed(() => source.value);
    const stops = [kept.subscribe(() => {}), node.subscribe(() => {})];
    for (const stop of stops) stop();
    return node;
  };
  expect(await isCollected(neighbour)).toBe(true);
  expect(kept.value).toBe(source.value);
});

test('an effect that has ended is not kept by its scope, nor its function by the one that ended it', async () => {
  const stops: (() => void)[] = [];
  const ended = () => {
    const fn = () => source.value;
    stops.push(effect(fn));
    stops[0]!();
    return fn;
  };
  let result!: Promise<boolean>;
  const stopScope = effectScope(() => (result = isCollected(ended)));
  expect(await result).toBe(true);
  stopScope();
  expect(stops).toHaveLength(1);
});

test.each([
  ['a write', (write: () => void) => write()],
  ['a batch', batch],
])('the value that %s replaced is collected, though a computed has not caught up', async (_, run) => {
  const held = signal<object>({});
  const lagging = computed(() => typeof held.value);
  const replaced = () => {
    const old = held.value;
    lagging.value;
    run(() => (held.value = {}));
    return old;
  };
  expect(await isCollected(replaced)).toBe(true);
  expect(lagging.value).toBe('object');
});

test('the value that a computed replaced inside a batch is collected', async () => {
  const boxed = computed(() => [source.value]);
  const replaced = () => {
    const old = boxed.value;
    batch(() => (source.value++, boxed.value));
    return old;
  };
  expect(await isCollected(replaced)).toBe(true);
  expect(boxed.value).toEqual([source.value]);
});
