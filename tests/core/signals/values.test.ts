import { describe, expect, expectTypeOf, test, vi } from 'vitest';
import { batch, computed, effect, effectScope, signal, untracked } from '../../../core/signals/index.js';
import type { ReadonlySignal, Signal } from '../../../core/signals/index.js';

describe('signal', () => {
  test('stores a function without calling it', () => {
    const fn = vi.fn();
    const held = signal<unknown>(fn);
    expect(held.value).toBe(fn);
    held.value = () => fn();
    expect(fn).not.toHaveBeenCalled();
  });

  test('takes NaN for equal to itself and -0 for different from 0, as does a computed', () => {
    const number = signal(NaN);
    const seen: number[] = [];
    const products: number[] = [];
    number.subscribe((value) => seen.push(value));
    computed(() => number.value * 0).subscribe((value) => products.push(value));
    for (const value of [NaN, Infinity, 0, -0, -0]) number.value = value;
    expect(seen).toEqual([NaN, Infinity, 0, -0]);
    expect(products).toEqual([NaN, 0, -0]);
  });

  test('ignores a write that `equals` accepts, and passes the old value first', () => {
    const first = { id: 1 };
    const equals = vi.fn((a: typeof first, b: typeof first) => a.id === b.id);
    const item = signal(first, { equals });
    item.value = { id: 1 };
    expect(item.value).toBe(first);
    item.value = { id: 2 };
    expect(equals).toHaveBeenLastCalledWith(first, { id: 2 });
  });

  test('notifies of the same object again when `equals` is always false', () => {
    const list = signal<number[]>([], { equals: () => false });
    const listener = vi.fn();
    list.subscribe(listener, false);
    const same = list.value;
    list.value = same;
    batch(() => {
      list.value = same;
      list.value = same;
    });
    expect(listener).toHaveBeenCalledTimes(2);
  });

  test('does not make a writer depend on what `equals` reads', () => {
    const tolerance = signal(1);
    const level = signal(0, { equals: (a, b) => Math.abs(a - b) < tolerance.value });
    const run = vi.fn(() => void (level.value = 5));
    effect(run);
    tolerance.value = 2;
    expect(run).toHaveBeenCalledOnce();
  });
});

describe('computed', () => {
  test('runs only when read, and once for each change', () => {
    const count = signal(1);
    const fn = vi.fn(() => count.value * 2);
    const double = computed(fn);
    count.value = 2;
    expect(fn).not.toHaveBeenCalled();
    expect([double.value, double.peek()]).toEqual([4, 4]);
    signal(0).value = 1;
    expect(double.value).toBe(4);
    expect(fn).toHaveBeenCalledOnce();
  });

  test('refuses a write', () => {
    const one = computed(() => 1);
    // @ts-expect-error -- `value` is read-only
    expect(() => (one.value = 2)).toThrow('read-only');
    expect(one.value).toBe(1);
  });

  test('with `deps`, tracks those and nothing that it reads', () => {
    const listed = signal(0);
    const unlisted = signal('a');
    const deps = [computed(() => listed.value)];
    const seen: string[] = [];
    computed(() => unlisted.value, deps).subscribe((value) => seen.push(value));
    deps.length = 0;
    unlisted.value = 'b';
    expect(seen).toEqual(['a']);
    listed.value++;
    unlisted.value = 'c';
    listed.value++;
    expect(seen).toEqual(['a', 'b', 'c']);
  });

  test('with empty `deps`, runs once', () => {
    const count = signal(0);
    const first = computed(() => count.value, []);
    first.value;
    count.value++;
    expect(first.value).toBe(0);
  });

  test('with `deps`, meets the error of one only by reading it, and still tracks the rest', () => {
    const broken = computed(() => JSON.parse('{'));
    const count = signal(0);
    const copy = computed(() => count.value, [broken, count]);
    expect(copy.value).toBe(0);
    count.value++;
    expect(copy.value).toBe(1);
    expect(() => computed(() => broken.value, [broken]).value).toThrow(SyntaxError);
  });
});

test('`peek` and `untracked` give the current value without depending on it', () => {
  const count = signal(1);
  const double = computed(() => count.value * 2);
  const seen: number[][] = [];
  effect(() => void seen.push([count.peek(), double.peek(), untracked(() => double.value)]));
  count.value = 2;
  expect(seen).toEqual([[1, 2, 2]]);
  expect(double.peek()).toBe(4);
});

test('a signal is a read-only signal of any wider type, but not the reverse', () => {
  expectTypeOf(signal(1)).toEqualTypeOf<Signal<number>>();
  expectTypeOf(signal<string>()).toEqualTypeOf<Signal<string | undefined>>();
  expectTypeOf(signal(1)).toExtend<ReadonlySignal<number | string>>();
  expectTypeOf<ReadonlySignal<number | string>>().not.toExtend<ReadonlySignal<number>>();
});

test.each<[string, () => unknown]>([
  ['computed: fn must be a function', () => computed(1 as never)],
  ['effect: fn must be a function', () => effect(undefined as never)],
  ['effectScope: fn must be a function', () => effectScope(null as never)],
  ['subscribe: fn must be a function', () => signal(1).subscribe({} as never, false)],
  ['batch: fn must be a function', () => batch(1 as never)],
  ['untracked: fn must be a function', () => untracked(1 as never)],
  ['signal: equals must be a function', () => signal(1, { equals: false as never })],
  ['signal: watched must be a function', () => signal(1, { watched: 'yes' as never })],
  ['signal: unwatched must be a function', () => signal(1, { unwatched: 1 as never })],
  ['computed: deps must be an array of signals', () => computed(() => 1, signal(1) as never)],
  ['computed: deps must be an array of signals', () => computed(() => 1, [{ value: 1 }] as never)],
])('bad input is refused at once: %s', (message, call) => {
  expect(call).toThrow(new TypeError(message));
});
