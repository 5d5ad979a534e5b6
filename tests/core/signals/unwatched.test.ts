import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { computed, signal, type ReadonlySignal } from '../../../core/signals/index.js';

/** Reads `node` after writes that do not concern it, as a program that polls does. */
function poll<T>(node: ReadonlySignal<T>): T {
  const other = signal(0);
  for (let round = 0; round < 3; round++) {
    node.value;
    other.value++;
  }
  return node.value;
}

test('a polled computed sees a write that is followed by others, whether or not something is read in between', () => {
  const [source, other] = [signal(0), signal(0)];
  const copy = computed(() => source.value);
  const bystander = computed(() => other.value);
  poll(copy);
  source.value = 1;
  other.value++;
  expect(poll(copy)).toBe(1);
  source.value = 2;
  bystander.value;
  other.value++;
  expect(copy.value).toBe(2);
});

test('a polled computed follows one upstream that took another branch to the same value', () => {
  const [useSecond, first, second] = [signal(false), signal(0), signal(0)];
  const picked = computed(() => (useSecond.value ? second.value : first.value));
  const fn = vi.fn(() => picked.value);
  const copy = computed(fn);
  poll(copy);
  useSecond.value = true;
  poll(copy);
  expect(fn).toHaveBeenCalledOnce();
  second.value = 5;
  expect(copy.value).toBe(5);
});

test('a polled computed sees what one of its sources wrote to another during its check', () => {
  const [trigger, written] = [signal(0), signal(0)];
  const early = computed(() => written.value);
  const writer = computed(() => void (written.value = trigger.value));
  const both = computed(() => [early.value, writer.value][0]);
  poll(both);
  trigger.value = 1;
  expect(poll(both)).toBe(1);
});

test('polled chains over many signals are right after any writes, reads and watchers', () => {
  const SIGNALS = 60;
  const index = fc.nat(SIGNALS - 1);
  const step = fc.tuple(fc.constantFrom('write', 'read', 'read', 'read all', 'watch'), index);
  const play = (steps: [string, number][]): void => {
    const values = Array<number>(SIGNALS).fill(0);
    const signals = values.map((value) => signal(value));
    const pick = (at: number, read: (at: number) => number) => read((at + 1 + (read(at) % 3)) % SIGNALS) % 2;
    const tails = signals.map((_, at) => {
      const picked = computed(() => pick(at, (source) => signals[source]!.value));
      return computed(() => picked.value);
    });
    const expected = (at: number) => pick(at, (source) => values[source]!);
    const stops = new Map<number, () => void>();
    for (const [kind, at] of steps) {
      if (kind === 'write') signals[at]!.value = ++values[at]!;
      else if (kind === 'read') expect(tails[at]!.value).toBe(expected(at));
      else if (kind === 'read all') expect(tails.map((tail) => tail.value)).toEqual(tails.map((_, i) => expected(i)));
      else if (stops.has(at)) {
        stops.get(at)!();
        stops.delete(at);
      } else stops.set(at, tails[at]!.subscribe(vi.fn()));
    }
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 150, size: 'max' }), play), { seed: 2718, numRuns: 100 });
});
