import { expect, test, vi } from 'vitest';
import { batch, computed, effect, effectScope, signal } from '../../../core/signals/index.js';
import { detached } from '../../../core/signals/graph.js';
import { createTracker } from '../../../core/signals/bridge/tracker.js';

test('a tracker reports a real change once, after the batch, without running the function again', () => {
  const count = signal(0);
  const small = computed(() => count.value < 10);
  const onChange = vi.fn();
  const read = vi.fn(() => small.value);
  expect(createTracker(onChange).track(read)).toBe(true);
  count.value = 1;
  batch(() => {
    count.value = 10;
    count.value = 11;
    expect(onChange).not.toHaveBeenCalled();
  });
  expect(onChange).toHaveBeenCalledOnce();
  expect(read).toHaveBeenCalledOnce();
});

test.each(['at once', 'later'])('tracking again %s replaces the dependencies and keeps shared ones watched', (when) => {
  const log: string[] = [];
  const named = (name: string) =>
    signal(0, { watched: () => log.push(`+${name}`), unwatched: () => log.push(`-${name}`) });
  const [shared, first, second] = [named('shared'), named('first'), named('second')];
  const read = () => (first.peek() ? second.value : first.value) + shared.value;
  const onChange = vi.fn(() => when === 'at once' && tracker.track(read));
  const tracker = createTracker(onChange as () => void);
  tracker.track(read);
  first.value++;
  if (when === 'later') tracker.track(read);
  first.value++;
  expect(log).toEqual(['+first', '+shared', '+second', '-first']);
  second.value++;
  expect(onChange).toHaveBeenCalledTimes(2);
});

test('after a late `track`, changes behind a computed that was left stale are reported again', () => {
  const count = signal(0);
  const double = computed(() => count.value * 2);
  const onChange = vi.fn();
  const tracker = createTracker(onChange);
  tracker.track(() => (count.value, double.value));
  count.value++;
  count.value++;
  expect(tracker.track(() => double.value)).toBe(4);
  onChange.mockClear();
  count.value++;
  expect(onChange).toHaveBeenCalledOnce();
});

test('`track` rethrows and keeps what was read, and never calls a function that it returns', () => {
  const text = signal('{');
  const onChange = vi.fn();
  const result = vi.fn();
  const tracker = createTracker(onChange);
  expect(tracker.track(() => result)).toBe(result);
  expect(() => tracker.track(() => JSON.parse(text.value))).toThrow(SyntaxError);
  text.value = '1';
  expect(onChange).toHaveBeenCalledOnce();
  expect(result).not.toHaveBeenCalled();
});

test('a tracker belongs to no effect, and hides its reads and those of `onChange`', () => {
  const count = signal(0);
  const other = signal(0);
  const onChange = vi.fn(() => other.value);
  const run = vi.fn(() => void createTracker(onChange).track(() => count.value));
  const stop = effect(run);
  count.value++;
  other.value++;
  expect([run.mock.calls.length, onChange.mock.calls.length]).toEqual([1, 1]);
  stop();
  count.value++;
  expect(onChange).toHaveBeenCalledTimes(2);
});

test('a stopped tracker drops its dependencies, and then only runs the function', () => {
  const unwatched = vi.fn();
  const count = signal(0, { unwatched });
  const onChange = vi.fn();
  const tracker = createTracker(onChange);
  tracker.track(() => count.value);
  tracker.stop();
  expect(unwatched).toHaveBeenCalledOnce();
  const run = vi.fn(() => tracker.track(() => count.value));
  effect(run);
  count.value++;
  expect(run).toHaveBeenCalledOnce();
  expect(onChange).not.toHaveBeenCalled();
});

test('what `detached` makes outlives the enclosing scope', () => {
  const cleanup = vi.fn();
  effectScope(() => detached(() => effect(() => cleanup)))();
  expect(cleanup).not.toHaveBeenCalled();
});
