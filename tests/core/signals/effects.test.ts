import { describe, expect, test, vi } from 'vitest';
import { batch, computed, effect, effectScope, signal, untracked } from '../../../core/signals/index.js';

describe('effect', () => {
  test.each([1, 'text', null, Promise.resolve(), {}])('ignores a result that is not a function: %o', (result) => {
    const count = signal(0);
    const run = vi.fn(() => (count.value, result));
    const stop = effect(run);
    count.value++;
    stop();
    expect(run).toHaveBeenCalledTimes(2);
  });

  test('calls a cleanup once, however often it is ended', () => {
    const cleanup = vi.fn();
    const stop = effect(() => cleanup);
    stop();
    stop();
    expect(cleanup).toHaveBeenCalledOnce();
  });

  test('holds back what it sets off until its run is over', () => {
    const count = signal(0);
    const log: string[] = [];
    count.subscribe((value) => log.push(`saw ${value}`), false);
    effect(() => {
      count.value = 1;
      count.value = 2;
      log.push('done');
    });
    expect(log).toEqual(['done', 'saw 2']);
  });

  test('ended in mid-run, still cleans up that run and whatever it goes on to make', () => {
    const count = signal(0);
    const log: string[] = [];
    const late = signal(0, { watched: () => log.push('watched') });
    const stop = effect(() => {
      if (!count.value) return;
      stop();
      late.value;
      effect(() => (late.value, () => log.push('inner')));
      return () => log.push('outer');
    });
    count.value++;
    count.value++;
    late.value++;
    expect(log).toEqual(['inner', 'outer']);
  });
});

describe('an effect made inside another', () => {
  test('ends before the cleanup of its owner, newest first', () => {
    const count = signal(0);
    const log: string[] = [];
    const stop = effect(() => {
      const run = count.value;
      effect(() => () => log.push(`first ${run}`));
      untracked(() => effect(() => () => log.push(`second ${run}`)));
      return () => log.push(`outer ${run}`);
    });
    count.value++;
    stop();
    expect(log).toEqual(['second 0', 'first 0', 'outer 0', 'second 1', 'first 1', 'outer 1']);
  });

  test('never runs for a change that makes its owner end it, though it is notified first', () => {
    const user = signal<{ name: string } | null>({ name: 'Ada' });
    const known = signal(true);
    const names: string[] = [];
    effect(() => {
      if (known.value) effectScope(() => effect(() => void names.push(user.value!.name)));
    });
    batch(() => {
      user.value = null;
      known.value = false;
    });
    expect(names).toEqual(['Ada']);
  });

  test('still runs when its owner is notified but need not run', () => {
    const count = signal(0);
    const small = computed(() => count.value < 10);
    const seen: number[] = [];
    effect(() => {
      count.subscribe((value) => seen.push(value));
      small.value;
    });
    count.value++;
    expect(seen).toEqual([0, 1]);
  });

  test('can end early without disturbing its siblings', () => {
    const log: number[] = [];
    let stops: (() => void)[] = [];
    const stop = effect(() => void (stops = [0, 1, 2, 3, 4].map((id) => effect(() => () => log.push(id)))));
    for (const id of [2, 0, 4]) stops[id]!();
    stop();
    expect(log).toEqual([2, 0, 4, 3, 1]);
  });

  test('does not belong to it when a computed or a cleanup made it', () => {
    const ended = vi.fn();
    const maker = computed(() => effect(() => ended));
    const stopOther = effect(() => () => effect(() => ended));
    effect(() => {
      maker.value;
      stopOther();
    })();
    expect(ended).not.toHaveBeenCalled();
  });
});

describe('subscribe', () => {
  test('calls now and after each change, or only after, until it is ended', () => {
    const count = signal(0);
    const eager = vi.fn();
    const lazy = vi.fn();
    const stops = [count.subscribe(eager), computed(() => -count.value).subscribe(lazy, false)];
    count.value++;
    for (const stop of stops) stop();
    count.value++;
    expect(eager.mock.calls).toEqual([[0], [1]]);
    expect(lazy.mock.calls).toEqual([[-1]]);
  });

  test('neither tracks what the listener reads, nor ends what it makes, nor calls what it returns', () => {
    const count = signal(0);
    const other = signal(0);
    const ended = vi.fn();
    const listener = vi.fn(() => (other.value, effect(() => ended), ended));
    const stop = count.subscribe(listener);
    other.value++;
    count.value++;
    stop();
    expect(listener).toHaveBeenCalledTimes(2);
    expect(ended).not.toHaveBeenCalled();
  });
});

describe('effectScope', () => {
  test('ends the effects, subscriptions and scopes made inside', () => {
    const count = signal(0);
    const run = vi.fn(() => count.value);
    effectScope(() => {
      effect(run);
      count.subscribe(run);
      effectScope(() => effect(run));
    })();
    count.value++;
    expect(run).toHaveBeenCalledTimes(3);
  });

  test('ends them at once when its function throws', () => {
    const cleanup = vi.fn();
    const open = () =>
      effectScope(() => {
        effect(() => cleanup);
        throw new Error('setup');
      });
    expect(open).toThrow('setup');
    expect(cleanup).toHaveBeenCalledOnce();
  });

  test('is no batch, and does not own what the effects that it sets off make', () => {
    const count = signal(0);
    const ended = vi.fn();
    const maker = computed(() => count.value && effect(() => ended));
    const run = vi.fn(() => void maker.value);
    effect(run);
    effectScope(() => {
      count.value++;
      expect(run).toHaveBeenCalledTimes(2);
    })();
    expect(ended).not.toHaveBeenCalled();
  });

  test('leaves its reads to the enclosing effect', () => {
    const count = signal(0);
    const read = vi.fn(() => count.value);
    effect(() => void effectScope(read));
    count.value++;
    expect(read).toHaveBeenCalledTimes(2);
  });

  test('ends what it makes after its owner has ended', () => {
    const count = signal(0);
    const cleanup = vi.fn();
    const stop = effect(() => {
      if (!count.value) return;
      effectScope(() => {
        stop();
        effect(() => cleanup);
      });
    });
    count.value++;
    expect(cleanup).toHaveBeenCalledOnce();
  });
});
