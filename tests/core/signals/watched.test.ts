import { expect, test, vi } from 'vitest';
import { batch, computed, effect, effectScope, signal, type Signal } from '../../../core/signals/index.js';

function logged(): [Signal<number>, string[]] {
  const log: string[] = [];
  return [signal(0, { watched: () => log.push('watched'), unwatched: () => log.push('unwatched') }), log];
}

test('`watched` runs for the first watcher and `unwatched` for the last, also through computeds', () => {
  const [source, log] = logged();
  const copy = computed(() => source.value);
  copy.value;
  expect(log).toEqual([]);
  const stopFirst = copy.subscribe(() => {});
  expect(log).toEqual(['watched']);
  const stopSecond = effect(() => source.value);
  source.value++;
  stopFirst();
  expect(log).toEqual(['watched']);
  stopSecond();
  expect(log).toEqual(['watched', 'unwatched']);
});

test('neither runs when one watcher replaces another in a batch or in an effect', () => {
  const [source, log] = logged();
  const count = signal(0);
  const stop = effect(() => (count.value, void effect(() => source.value)));
  count.value++;
  batch(() => {
    stop();
    effect(() => source.value);
  });
  expect(log).toEqual(['watched']);
});

test('neither runs for a branch that a computed read once but reads no longer', () => {
  const [source, log] = logged();
  const open = signal(true);
  const branch = computed(() => open.value && source.value);
  branch.value;
  open.value = false;
  effect(() => branch.value);
  expect(log).toEqual([]);
});

test.each([
  ['directly', (source: Signal<string>) => source],
  ['through a computed', (source: Signal<string>) => computed(() => source.value)],
  ['through an evaluated computed', (source: Signal<string>) => [computed(() => source.value)].find((c) => c.value)!],
])('a watcher ends up with what `watched` writes to the signal, reached %s', (_, reach) => {
  const status: Signal<string> = signal('idle', {
    watched: () => (status.value = 'loading'),
    unwatched: () => (status.value = 'idle'),
  });
  const view = reach(status);
  const seen: string[] = [];
  view.subscribe((value) => seen.push(value))();
  expect(seen).toEqual(['idle', 'loading']);
  expect(view.value).toBe('idle');
});

test('they run untracked and unowned, and may make and end effects', () => {
  const [upstream, log] = logged();
  const other = signal(0);
  let stop: () => void;
  const watched = vi.fn(() => {
    other.value;
    stop = upstream.subscribe((value) => (mirror.value = value));
  });
  const mirror = signal(0, { watched, unwatched: () => stop() });
  const run = vi.fn(() => mirror.value);
  const stopScope = effectScope(() => effect(run));
  const stopLast = effect(() => mirror.value);
  other.value++;
  stopScope();
  upstream.value = 5;
  expect([mirror.value, run.mock.calls.length, watched.mock.calls.length]).toEqual([5, 1, 1]);
  stopLast();
  expect(log).toEqual(['watched', 'unwatched']);
});

test('a function that `watched` returns is not called', () => {
  const result = vi.fn();
  signal(0, { watched: () => result }).subscribe(() => {})();
  expect(result).not.toHaveBeenCalled();
});

test('an error in `watched` reaches the call that began to watch, which leaves nothing behind', () => {
  const unwatched = vi.fn();
  const watched = vi.fn().mockImplementationOnce(() => JSON.parse('{'));
  const source = signal(0, { watched, unwatched });
  const seen: number[] = [];
  expect(() => source.subscribe((value) => seen.push(value))).toThrow(SyntaxError);
  expect(unwatched).toHaveBeenCalledOnce();
  source.subscribe((value) => seen.push(value), false);
  source.value++;
  expect(seen).toEqual([0, 1]);
});

test('an error in `unwatched` reaches the call that stopped watching, after the other callbacks', () => {
  const broken = signal(0, { unwatched: () => JSON.parse('{') });
  const [sound, log] = logged();
  expect(effect(() => broken.value + sound.value)).toThrow(SyntaxError);
  expect(log).toEqual(['watched', 'unwatched']);
});

test('callbacks that undo each other for ever end in a cycle error', () => {
  let stop = (): void => {};
  const source: Signal<number> = signal(0, {
    watched: () => stop(),
    unwatched: () => (stop = effect(() => source.value)),
  });
  expect(() => batch(() => (stop = effect(() => source.value)))).toThrow('cycle');
});
