import { batch, computed, effect, effectScope, signal, untracked, type ReadonlySignal, type Signal } from 'keyweave';
import { expectTypeOf, test } from 'vitest';

test('a signal has the widened type of its value', () => {
  expectTypeOf(signal(0)).toEqualTypeOf<Signal<number>>();
  expectTypeOf(signal<string>()).toEqualTypeOf<Signal<string | undefined>>();
  expectTypeOf(signal(Date.now).value).toEqualTypeOf<() => number>();
  signal({ id: 0 }, { equals: (a, b) => expectTypeOf([a, b]).toEqualTypeOf<{ id: number }[]>() });
  // @ts-expect-error -- a number
  signal(0).value = '1';
});

test('a computed is read-only, and its dependencies are signals', () => {
  const count = signal(0);
  const label = computed(() => `${count.value}`, [count]);
  expectTypeOf(label).toEqualTypeOf<ReadonlySignal<string>>();
  label.subscribe((text) => expectTypeOf(text).toEqualTypeOf<string>(), false);
  // @ts-expect-error -- read-only
  label.value = '1';
  expectTypeOf(label).not.toExtend<Signal<string>>();
  // @ts-expect-error -- a value instead of its signal
  computed(() => 1, [count.value]);
});

test('batch and untracked give their result, and effects the function that ends them', () => {
  expectTypeOf([batch(() => [1]), untracked(() => [1])]).toEqualTypeOf<number[][]>();
  expectTypeOf([effect(() => 1), effectScope(() => {})]).toEqualTypeOf<(() => void)[]>();
});
