import { batch, computed, effect, signal } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { tick } from '../../support/async';
import { forbidWarnings, mount } from './page';

/** A core signal that knows whether anything watches it. */
function observed(value, create = signal) {
  const status = { isWatched: false };
  const source = create(value, {
    watched: () => (status.isWatched = true),
    unwatched: () => (status.isWatched = false),
  });
  return [source, status];
}

export function signalContract(harness) {
  const { useSignal, useSignalEffect, toSignal, ...adapter } = harness.signals;
  const { read } = harness;

  /** Mounts a component that shows `useSignal(...args)`, and gives what the hook returned. */
  function show(...args) {
    let result;
    const page = mount(harness, () => ((result = useSignal(...args)), () => read(result[0])));
    return { ...page, result, state: () => read(result[0]), set: result[1] };
  }

  describe(`${harness.name}: signals`, () => {
    forbidWarnings();

    test('state follows the signal, and set takes a value or a function', async () => {
      const count = signal(1);
      const page = show(count);
      await page.shows('1');
      count.value = 2;
      await page.shows('2');
      page.set(5);
      page.set((previous) => previous + 1);
      expect(count.value).toBe(6);
      await page.shows('6');
    });

    test('a computed gives the state alone', async () => {
      const count = signal(1);
      const page = show(computed(() => count.value * 2));
      count.value = 2;
      expect(page.result).toHaveLength(1);
      await page.shows('4');
    });

    test('a write shows in the very next read, also in a batch and through a selector', () => {
      const count = signal(0);
      const pages = [show(count), show(count, (n) => -n)];
      const states = () => pages.map((page) => page.state());
      count.value = 1;
      expect(states()).toEqual([1, -1]);
      expect(batch(() => ((count.value = 2), states()))).toEqual([2, -2]);
    });

    test('with a selector, only a change of the selection renders, and set takes the whole value', async () => {
      const user = signal({ name: 'a', visits: 0 });
      const view = vi.fn((state) => read(state));
      let set;
      const page = mount(harness, () => {
        const [name, setUser] = useSignal(user, ({ name }) => name);
        set = setUser;
        return () => view(name);
      });
      set((previous) => ({ ...previous, visits: 1 }));
      await tick();
      set({ name: 'b', visits: 1 });
      await page.shows('b');
      expect(view).toHaveBeenCalledTimes(2);
    });

    test("a selector may read the framework's own state", async () => {
      const [index, setIndex] = harness.state(0);
      const page = show(signal(['a', 'b']), (list) => list[index()]);
      setIndex(1);
      await page.shows('b');
    });

    test('values are not wrapped in proxies, and a function is a value', () => {
      for (const value of [{ deep: {} }, () => 'called']) {
        expect(show(signal(value)).state()).toBe(value);
        expect(show(signal({ value }), (whole) => whole.value).state()).toBe(value);
      }
    });

    test('signals written in one batch never render half-updated', async () => {
      const [a, b] = [signal(0), signal(0)];
      const page = mount(harness, () => {
        const [first, second] = [a, b]
          .map((source) => useSignal(source)[0])
          .map((state) => harness.derive(() => read(state)));
        return () => `${first()}${second()}`;
      });
      batch(() => (a.value = b.value = 1));
      await page.shows('11');
      expect(page.history).toEqual(['00', '11']);
    });

    test("a computed's error reaches the error boundary, not the writer", async () => {
      const text = signal('1');
      const parsed = computed(() => JSON.parse(text.value));
      const setup = () => {
        const [state] = useSignal(parsed);
        return () => read(state);
      };
      const page = mount(harness, setup, { boundary: (error) => error.name });
      text.value = '';
      await page.shows('SyntaxError');
    });

    test('useSignalEffect ends with the component, or early', () => {
      const [count, seen] = [signal(0), []];
      let stop;
      const page = mount(harness, () => {
        useSignalEffect(count, (n) => seen.push(`a${n}`));
        stop = useSignalEffect(count, (n) => seen.push(`b${n}`), false);
        return () => '';
      });
      count.value = 1;
      stop();
      count.value = 2;
      page.unmount();
      count.value = 3;
      expect(seen).toEqual(['a0', 'a1', 'b1', 'a2']);
    });

    test("toSignal follows the framework's state until the scope ends, and is read-only", async () => {
      const [count, setCount] = harness.state(1);
      let copy;
      const page = mount(harness, () => {
        copy = toSignal(count);
        const [double] = useSignal(computed(() => copy.value * 2));
        return () => read(double);
      });
      setCount(2);
      await page.shows('4');
      expect(() => (copy.value = 9)).toThrow();
      page.unmount();
      setCount(3);
      await tick();
      expect(copy.value).toBe(2);
    });

    test("the adapter's signals have use and effect, make .value reactive, and mix with core ones", async () => {
      const [[count, status], offset, seen] = [observed(1, adapter.signal), signal(10), []];
      const sum = adapter.computed(() => count.value + offset.value);
      const setup = () => {
        const [isEven] = count.use((n) => n % 2 === 0);
        sum.use();
        sum.effect((n) => seen.push(n), false);
        return () => `${count.value} ${sum.value} ${read(isEven)};`;
      };
      const [first, second] = [mount(harness, setup), mount(harness, setup)];
      first.unmount();
      count.value += 2;
      await second.shows('3 13 false;');
      offset.value = 20;
      await second.shows('3 23 false;');
      second.unmount();
      expect([seen, status.isWatched, JSON.stringify(sum)]).toEqual([[13, 23], false, '23']);
      expect(() => (sum.value = 0)).toThrow();
      expect(['use' in offset, 'effect' in computed(() => 0)]).toEqual([false, false]);
    });

    test('a component that mounts inside a core effect neither ends with it nor is tracked by it', async () => {
      const [count, seen] = [signal(0), []];
      const pages = [];
      const stop = effect(() => {
        const setup = () => {
          const [state] = useSignal(count);
          useSignalEffect(count, (n) => seen.push(n));
          return () => read(state);
        };
        pages.push(mount(harness, setup));
      });
      count.value = 1;
      stop();
      count.value = 2;
      await pages[0].shows('2');
      expect([pages.length, seen]).toEqual([1, [0, 1, 2]]);
    });

    test('1,000 components leave no watcher behind', async () => {
      const [count, status] = observed(0, adapter.signal);
      const setup = () => {
        const [[state], [selected]] = [count.use(), useSignal(count, (n) => n)];
        count.effect(() => {});
        return () => read(state) + read(selected);
      };
      const page = mount(harness, Array(1000).fill(setup));
      count.value = 1;
      await page.shows('2'.repeat(1000));
      expect(status.isWatched).toBe(true);
      page.unmount();
      expect(status.isWatched).toBe(false);
    });
  });
}
