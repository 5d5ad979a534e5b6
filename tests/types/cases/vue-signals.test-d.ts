import { computed as coreComputed, signal as coreSignal, type ReadonlySignal, type Signal } from 'keyweave';
import { computed, signal, toSignal, useSignal, useSignalEffect } from 'keyweave/vue';
import { expectTypeOf, test } from 'vitest';
import { computed as vueComputed, ref, type Ref } from 'vue';

const user = coreSignal({ name: 'Ada' });

test('`useSignal` gives a writable ref and a setter', () => {
  const [state, set] = useSignal(user);
  expectTypeOf(state).toEqualTypeOf<Ref<{ name: string }>>();
  state.value = { name: 'Grace' };
  set((previous) => ({ name: previous.name.trim() }));
  // @ts-expect-error -- the signal's type
  set('Grace');
});

test('with a selector the ref is read-only, and the setter takes the whole value', () => {
  const [name, set] = useSignal(user, (user) => user.name);
  expectTypeOf(name.value).toEqualTypeOf<string>();
  set({ name: 'Grace' });
  // @ts-expect-error -- read-only
  name.value = 'Grace';
});

test('a computed gives a read-only ref alone', () => {
  const count = coreComputed(() => 1);
  expectTypeOf(useSignal(count)).toEqualTypeOf<[state: Readonly<Ref<number>>]>();
  expectTypeOf(useSignal(count, String)).toEqualTypeOf<[state: Readonly<Ref<string>>]>();
});

test('`useSignalEffect` and `toSignal` carry the value', () => {
  const stop = useSignalEffect(user, (value) => expectTypeOf(value).toEqualTypeOf<{ name: string }>(), false);
  expectTypeOf(stop).toEqualTypeOf<() => void>();
  expectTypeOf(toSignal(ref(0))).toEqualTypeOf<ReadonlySignal<number>>();
  expectTypeOf(toSignal(vueComputed(() => 0))).toEqualTypeOf<ReadonlySignal<number>>();
  expectTypeOf(toSignal(() => user.value.name)).toEqualTypeOf<ReadonlySignal<string>>();
});

test("the adapter's signals are core signals with `.use` and `.effect`", () => {
  const count = signal(0);
  expectTypeOf(count).toExtend<Signal<number>>();
  expectTypeOf(count.use()).toEqualTypeOf(useSignal(count));
  expectTypeOf(count.use(String)[0].value).toEqualTypeOf<string>();
  expectTypeOf(computed(() => count.value, [user]).use()).toEqualTypeOf<[state: Readonly<Ref<number>>]>();
  expectTypeOf(signal<string>().value).toEqualTypeOf<string | undefined>();
  count.effect((value) => expectTypeOf(value).toEqualTypeOf<number>());
});
