import { expect, test } from 'vitest';
import { effect, signal } from '../../../core/signals/index.js';

test.each([
  ['lose the first', [1, 2, 3, 4, 5, 6]],
  ['lose one in the middle', [0, 1, 3, 4, 5, 6]],
  ['slide by three', [3, 4, 5, 6, 7, 8, 9]],
  ['slide by five', [5, 6, 7, 8, 9]],
  ['swap in pairs', [1, 0, 3, 2, 5, 4, 6]],
  ['are reversed', [6, 5, 4, 3, 2, 1, 0]],
])('an effect whose sources %s depends on exactly those that it read last', (_, after) => {
  const watched = new Set<number>();
  const pool = Array.from({ length: 10 }, (_, index) =>
    signal(0, { watched: () => watched.add(index), unwatched: () => watched.delete(index) }),
  );
  const order = signal([0, 1, 2, 3, 4, 5, 6]);
  let runs = 0;
  const stop = effect(() => {
    runs++;
    for (const index of order.value) pool[index]!.value;
  });
  order.value = after;
  expect(watched).toEqual(new Set(after));
  for (const [index, source] of pool.entries()) {
    runs = 0;
    source.value++;
    expect(runs).toBe(after.includes(index) ? 1 : 0);
  }
  stop();
  expect(watched.size).toBe(0);
});
