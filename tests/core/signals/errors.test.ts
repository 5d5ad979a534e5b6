import { describe, expect, test, vi } from 'vitest';
import { batch, computed, effect, effectScope, signal, type ReadonlySignal } from '../../../core/signals/index.js';

function fail(message: string): never {
  throw new Error(message);
}

function outcome(fn: () => unknown): { value: unknown } | { error: unknown } {
  try {
    return { value: fn() };
  } catch (error) {
    return { error };
  }
}

describe('errors', () => {
  test('a computed throws its cached error at each read until a dependency changes', () => {
    const text = signal('{');
    const parse = vi.fn(() => JSON.parse(text.value));
    const parsed = computed(parse);
    expect(() => parsed.value).toThrow(SyntaxError);
    signal(0).value++;
    expect(() => parsed.peek()).toThrow(SyntaxError);
    expect(parse).toHaveBeenCalledOnce();
    text.value = '1';
    expect(parsed.value).toBe(1);
  });

  test('throwing a value differs from returning it, even `undefined`', () => {
    const throws = signal(false);
    const result = computed(() => {
      if (throws.value) throw undefined;
    });
    const seen: unknown[] = [];
    effect(() => void seen.push(outcome(() => result.value)));
    throws.value = true;
    throws.value = false;
    expect(seen).toStrictEqual([{ value: undefined }, { error: undefined }, { value: undefined }]);
    result.subscribe(() => {});
    expect(outcome(() => (throws.value = true))).toStrictEqual({ error: undefined });
  });

  test('when effects throw, the others run, the writer gets the first error, and all go on working', () => {
    const count = signal(0);
    const seen: string[] = [];
    for (const name of ['first', 'second']) effect(() => (count.value === 1 ? fail(name) : seen.push(name)));
    effect(() => seen.push(`third ${count.value}`));
    seen.length = 0;
    expect(() => (count.value = 1)).toThrow('first');
    count.value = 2;
    expect(seen).toEqual(['third 1', 'first', 'second', 'third 2']);
  });

  test('an effect that throws on its first run is ended, with what it made, before its own write can rerun it', () => {
    const count = signal(0);
    const cleanup = vi.fn();
    const run = vi.fn(() => {
      effect(() => cleanup);
      count.value++;
      fail('first run');
    });
    expect(() => effect(run)).toThrow('first run');
    count.value++;
    expect(run).toHaveBeenCalledOnce();
    expect(cleanup).toHaveBeenCalledOnce();
  });

  test('an effect is ended too when `effect` throws the error of one that it set off', () => {
    const input = signal(0);
    const output = signal(0);
    output.subscribe(() => fail('downstream'), false);
    expect(() => effect(() => (output.value = input.value + 1))).toThrow('downstream');
    input.value++;
    expect(output.value).toBe(1);
  });

  test('the error of a batch outranks those of its effects, which still run', () => {
    const count = signal(0);
    const listener = vi.fn(() => fail('effect'));
    count.subscribe(listener, false);
    expect(() => batch(() => (count.value++, fail('batch')))).toThrow('batch');
    expect(listener).toHaveBeenCalledOnce();
  });

  test('an error caught inside a batch is not thrown again', () => {
    expect(batch(() => 'error' in outcome(() => batch(() => fail('inner'))))).toBe(true);
    expect(batch(() => 'error' in outcome(() => effect(() => fail('inner'))))).toBe(true);
  });

  test('a cleanup that throws reaches the writer, and the effect runs all the same', () => {
    const count = signal(0);
    const seen: number[] = [];
    effect(() => (seen.push(count.value) === 1 ? () => fail('cleanup') : undefined));
    expect(() => count.value++).toThrow('cleanup');
    count.value++;
    expect(seen).toEqual([0, 1, 2]);
  });

  test('a cleanup that throws does not keep the rest of its scope from ending', () => {
    const cleanup = vi.fn();
    const stop = effectScope(() => {
      effect(() => cleanup);
      effect(() => () => fail('second'));
      effect(() => () => fail('first'));
    });
    expect(stop).toThrow('first');
    expect(cleanup).toHaveBeenCalledOnce();
    expect(stop).not.toThrow();
  });

  test('an `equals` that throws refuses the write and nothing else', () => {
    const count = signal(0, { equals: (a, b) => (a === 0 && b === 9 ? fail('equals') : a === b) });
    const seen: number[] = [];
    count.subscribe((value) => seen.push(value));
    expect(() => (count.value = 9)).toThrow('equals');
    expect(() => batch(() => [1, 9].forEach((value) => (count.value = value)))).toThrow('equals');
    count.value = 2;
    expect(seen).toEqual([0, 1, 2]);
  });
});

describe('cycles', () => {
  test('a computed that reads or peeks itself throws', () => {
    const reads: ReadonlySignal<number> = computed(() => reads.value);
    const peeks: ReadonlySignal<number> = computed(() => peeks.peek());
    expect(() => reads.value).toThrow('cycle');
    expect(() => peeks.value).toThrow('cycle');
  });

  test('watched computeds recover from a cycle, and do not keep each other watched', () => {
    const unwatched = vi.fn();
    const closed = signal(true, { unwatched });
    const a: ReadonlySignal<number> = computed(() => (closed.value ? b.value : 1));
    const b: ReadonlySignal<number> = computed(() => a.value + 1);
    expect(() => a.value).toThrow('cycle');
    const seen: unknown[] = [];
    const stop = effect(() => void seen.push(outcome(() => b.value)));
    closed.value = false;
    closed.value = true;
    stop();
    const cycle = { error: expect.objectContaining({ message: expect.stringContaining('cycle') }) };
    expect(seen).toEqual([cycle, { value: 2 }, cycle]);
    expect(unwatched).toHaveBeenCalledOnce();
  });

  test('two computeds that swap roles are no cycle', () => {
    const flipped = signal(false);
    const a: ReadonlySignal<number> = computed(() => (flipped.value ? b.value + 1 : 0));
    const b: ReadonlySignal<number> = computed(() => (flipped.value ? 0 : a.value + 1));
    const seen: number[][] = [];
    effect(() => void seen.push([a.value, b.value]));
    flipped.value = true;
    expect(seen).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test('an effect may write what it reads until it settles', () => {
    const count = signal(0);
    effect(() => count.value < 150 && count.value++);
    expect(count.value).toBe(150);
  });

  test('effects that never settle throw, while bystanders stay up to date and the graph goes on working', () => {
    const running = signal(false);
    const count = signal(0);
    const copy = computed(() => count.value);
    let seen = 0;
    copy.subscribe((value) => (seen = value));
    effect(() => running.value && (count.value = copy.value + 1));
    expect(() => (running.value = true)).toThrow('cycle');
    expect(seen).toBe(count.value);
    running.value = false;
    count.value = -1;
    expect(seen).toBe(-1);
  });

  test('a runaway throws even if each step is a new subscription', () => {
    const count = signal(0);
    function next(): void {
      const stop = count.subscribe(() => (stop(), next(), count.value++), false);
    }
    next();
    expect(() => count.value++).toThrow('cycle');
  });

  test('a watched computed that keeps changing its own source throws', () => {
    const count = signal(0);
    const restless = computed(() => void count.value++);
    expect(() => effect(() => restless.value)).toThrow('cycle');
  });

  test('a relay of a thousand different effects is no cycle', () => {
    const stations = Array.from({ length: 1001 }, () => signal(0));
    stations.slice(1).forEach((next, index) => effect(() => (next.value = stations[index]!.value)));
    stations[0]!.value = 7;
    expect(stations[1000]!.value).toBe(7);
  });
});
