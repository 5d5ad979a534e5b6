import { describe, expect, test, vi } from 'vitest';
import { batch, computed, effect, signal, type ReadonlySignal } from '../../../core/signals/index.js';

function listen<T>(source: ReadonlySignal<T>): T[] {
  const seen: T[] = [];
  source.subscribe((value) => seen.push(value), false);
  return seen;
}

test('a diamond reports its new value once, and never a half-updated one', () => {
  const a = signal(1);
  const b = computed(() => 2 * a.value);
  const c = computed(() => 3 * a.value);
  const seen = listen(computed(() => b.value + c.value));
  a.value = 2;
  expect(seen).toEqual([10]);
});

test('a computed that comes out equal stops the wave', () => {
  const count = signal(0);
  const even = computed(() => count.value % 2 === 0);
  const label = vi.fn(() => String(even.value));
  listen(computed(label));
  count.value = 2;
  expect(label).toHaveBeenCalledOnce();
});

test('a branch that is no longer read is neither evaluated nor followed', () => {
  const user = signal<{ name: string } | null>({ name: 'Ada' });
  const name = vi.fn(() => user.value!.name);
  const known = computed(() => user.value !== null);
  const branch = computed(name);
  const seen = listen(computed(() => (known.value ? branch.value : 'nobody')));
  user.value = null;
  expect(seen).toEqual(['nobody']);
  expect(name).toHaveBeenCalledOnce();
});

test('a batch returns its result, shows new values inside and holds effects until the outermost one ends', () => {
  const count = signal(0);
  const double = computed(() => count.value * 2);
  const seen = listen(double);
  const result = batch(() => {
    batch(() => (count.value = 1));
    count.value = 2;
    return [double.value, seen.length];
  });
  expect(result).toEqual([4, 0]);
  expect(seen).toEqual([4]);
});

test('effects that a computed sets off wait for it, and may read it', () => {
  const evaluations = signal(0);
  const answer = computed(() => ((evaluations.value = evaluations.peek() + 1), 42));
  const seen: number[] = [];
  evaluations.subscribe(() => seen.push(answer.value), false);
  expect(answer.value).toBe(42);
  expect(seen).toEqual([42]);
});

describe('a value changed and changed back', () => {
  test('runs no computed, watched or not', () => {
    const count = signal(0);
    const fn = vi.fn(() => [count.value]);
    const unwatched = computed(fn);
    unwatched.value;
    listen(computed(fn));
    batch(() => [1, 2, 0].forEach((value) => (count.value = value)));
    unwatched.value;
    expect(fn).toHaveBeenCalledTimes(2);
  });

  test('runs no effect even if a computed was read in between', () => {
    const count = signal(0);
    const double = computed(() => count.value * 2);
    const seen = listen(double);
    batch(() => {
      count.value = 1;
      expect(double.value).toBe(2);
      count.value = 0;
    });
    expect([double.value, seen]).toEqual([0, []]);
  });

  test('leaves nothing that was read in between out of date', () => {
    const count = signal(0);
    const copy = computed(() => count.value);
    const seen: number[] = [];
    batch(() => {
      count.value = 1;
      copy.value;
      count.subscribe((value) => seen.push(value));
      count.value = 0;
    });
    expect(seen).toEqual([1, 0]);
    count.value = 2;
    expect(copy.value).toBe(2);
  });

  test('does not rerun the effect that did both, if it had read the value before', () => {
    const count = signal(0);
    const double = computed(() => count.value * 2);
    const direct = vi.fn(() => [count.value++, count.value--]);
    const indirect = vi.fn(() => [double.value, (count.value = 1), double.value, (count.value = 0)]);
    effect(direct);
    effect(indirect);
    expect(direct).toHaveBeenCalledOnce();
    expect(indirect).toHaveBeenCalledOnce();
  });

  test('does rerun an effect whose own write is undone after it', () => {
    const page = signal(0);
    batch(() => {
      effect(() => page.value < 1 && (page.value = 1));
      page.value = 0;
    });
    expect(page.value).toBe(1);
  });

  test('is judged by `equals`, and the signal keeps the object that its readers saw', () => {
    const first = { id: 1 };
    const item = signal(first, { equals: (a, b) => a.id === b.id });
    const seen = listen(item);
    batch(() => [2, 1].forEach((id) => (item.value = { id })));
    expect(seen).toEqual([]);
    expect(item.value).toBe(first);
  });

  test('runs nothing within an effect, even when the batch before it changed the same signal', () => {
    const count = signal(0);
    const seen = listen(count);
    count.subscribe((value) => [0, 7, value].forEach((next) => (count.value = next)), false);
    batch(() => (count.value = 1));
    expect(seen).toEqual([1]);
  });
});

describe('a chain of 100,000 computeds', () => {
  const LENGTH = 100_000;
  function chain(head: ReadonlySignal<number>, evaluate = true): ReadonlySignal<number> {
    let tail = head;
    for (let i = 0; i < LENGTH; i++) {
      const previous = tail;
      tail = computed(() => previous.value + 1);
      if (evaluate) tail.value;
    }
    return tail;
  }

  test('is updated, watched, updated and unwatched without overflowing the stack', () => {
    const log: unknown[] = [];
    const head = signal(0, { watched: () => log.push('watched'), unwatched: () => log.push('unwatched') });
    const tail = chain(head);
    head.value = 1;
    expect(tail.value).toBe(LENGTH + 1);
    head.value = 2;
    const stop = tail.subscribe((value) => log.push(value - LENGTH));
    head.value = 3;
    stop();
    head.value = 4;
    expect(tail.value).toBe(LENGTH + 4);
    expect(log).toEqual([2, 'watched', 3, 'unwatched']);
  });

  test('reports a cycle when its ends are joined, and recovers', () => {
    const joined = signal(false);
    const tail: ReadonlySignal<number> = chain(computed(() => (joined.value ? tail.value : 0)));
    joined.value = true;
    expect(() => tail.value).toThrow('cycle');
    joined.value = false;
    expect(tail.value).toBe(LENGTH);
  });

  test('overflows the stack if it was never evaluated, but leaves other signals working', () => {
    // Vitest's imports swallow a RangeError and give `undefined`, so tests/package/signals.test.ts checks the class.
    expect(() => chain(signal(0), false).value).toThrow();
    const count = signal(0);
    const run = vi.fn(() => count.value);
    effect(run);
    count.value++;
    expect(run).toHaveBeenCalledTimes(2);
  });
});
