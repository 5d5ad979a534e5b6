import { computed as coreComputed, signal as coreSignal, type ReadonlySignal, type Signal } from 'keyweave';
import { computed, signal, toSignal, useSignal, useSignalEffect } from 'keyweave/solid';
import { createSignal, type Accessor } from 'solid-js';
import { expectTypeOf, test } from 'vitest';

const user = coreSignal({ name: 'Ada' });

test('`useSignal` gives an accessor and a setter', () => {
  const [state, set] = useSignal(user);
  expectTypeOf(state).toEqualTypeOf<Accessor<{ name: string }>>();
  set((previous) => ({ name: previous.name.trim() }));
  // @ts-expect-error -- the signal's type
  set('Grace');
});

test('with a selector the setter still takes the whole value', () => {
  const [name, set] = useSignal(user, (user) => user.name);
  expectTypeOf(name()).toEqualTypeOf<string>();
  set({ name: 'Grace' });
});

test('a computed gives an accessor alone', () => {
  const count = coreComputed(() => 1);
  expectTypeOf(useSignal(count)).toEqualTypeOf<[state: Accessor<number>]>();
  expectTypeOf(useSignal(count, String)).toEqualTypeOf<[state: Accessor<string>]>();
});

test('`useSignalEffect` and `toSignal` carry the value', () => {
  const stop = useSignalEffect(user, (value) => expectTypeOf(value).toEqualTypeOf<{ name: string }>(), false);
  expectTypeOf(stop).toEqualTypeOf<() => void>();
  expectTypeOf(toSignal(createSignal(0)[0])).toEqualTypeOf<ReadonlySignal<number>>();
});

test("the adapter's signals are core signals with `.use` and `.effect`", () => {
  const count = signal(0);
  expectTypeOf(count).toExtend<Signal<number>>();
  expectTypeOf(count.use()).toEqualTypeOf(useSignal(count));
  expectTypeOf(count.use(String)[0]()).toEqualTypeOf<string>();
  expectTypeOf(computed(() => count.value, [user]).use()).toEqualTypeOf<[state: Accessor<number>]>();
  expectTypeOf(signal<string>().value).toEqualTypeOf<string | undefined>();
  count.effect((value) => expectTypeOf(value).toEqualTypeOf<number>());
});
