import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { reactive, readonly, ref } from 'vue';
import { computed, signal, type ReadonlySignal } from '../../../core/signals/index.js';

// By name, Node would load Solid's server build, whose stores wrap nothing.
const { createStore, createMutable } = createRequire(import.meta.url)(
  'solid-js/store/dist/store.cjs',
) as typeof import('solid-js/store');

type Held = ReadonlySignal<number>;

describe.each<[string, (held: Held) => Held]>([
  ["Vue's reactive", (held) => reactive({ list: [{ held }] }).list[0]!.held],
  ["Vue's ref", (held) => ref(held).value],
  ["Vue's readonly", (held) => readonly({ held }).held],
  ['a Solid store', (held) => createStore({ list: [{ held }] })[0].list[0]!.held],
  ['a mutable Solid store', (held) => createMutable({ held }).held],
])('inside %s', (_, through) => {
  test('a signal and a computed stay themselves and keep working', () => {
    const count = signal(1);
    const double = computed(() => count.value * 2);
    expect(through(count)).toBe(count);
    expect(through(double)).toBe(double);
    const seen: number[] = [];
    through(double).subscribe((value) => seen.push(value));
    count.value = 2;
    expect(seen).toEqual([2, 4]);
  });
});

test('`JSON.stringify` writes the value as if there were no signal around it', () => {
  const values = [1, null, undefined, { list: [1] }, new Date(0), { toJSON: 'data' }, { toJSON: (key: string) => key }];
  for (const value of values) {
    for (const wrapped of [signal(value), computed(() => value), signal(signal(value))]) {
      expect(JSON.stringify({ field: wrapped })).toBe(JSON.stringify({ field: value }));
    }
  }
});

test('a computed that stringifies a signal depends on it', () => {
  const state = { count: signal(1) };
  const json = computed(() => JSON.stringify(state));
  json.value;
  state.count.value++;
  expect(json.value).toBe('{"count":2}');
});
