import { check } from './check.mjs';
import { times } from './times.mjs';

/** Reads that repeat, that differ from run to run, or that nothing watches. */
export const reads = {
  'repeated reads'({ signal, computed, effect, read, write }) {
    const head = signal(0);
    const double = computed(() => read(head) * 2);
    const repeated = computed(() => {
      let sum = 0;
      for (let i = 0; i < 30; i++) sum += read(head) + read(double);
      return sum;
    });
    let seen;
    effect(() => {
      seen = read(repeated);
    });
    return () => {
      for (let i = 1; i <= 4000; i++) {
        write(head, i);
        check(seen, 90 * i);
      }
    };
  },

  'repeated reads of two signals'({ signal, computed, effect, read, write }) {
    const left = signal(0);
    const right = signal(1);
    const repeated = computed(() => {
      let sum = 0;
      for (let i = 0; i < 100; i++) sum += read(left) + read(right);
      return sum;
    });
    let seen;
    effect(() => {
      seen = read(repeated);
    });
    return () => {
      for (let i = 1; i <= 1200; i++) {
        write(left, i);
        check(seen, 100 * (i + 1));
      }
    };
  },

  'changing dependencies'({ signal, computed, effect, read, write }) {
    const head = signal(0);
    const odd = times(10, () => signal(1));
    const even = times(10, () => signal(2));
    const picked = computed(() => {
      let sum = 0;
      for (const source of read(head) % 2 ? odd : even) sum += read(source);
      return sum;
    });
    let seen;
    effect(() => {
      seen = read(picked);
    });
    return () => {
      for (let i = 1; i <= 5000; i++) {
        write(head, i);
        check(seen, i % 2 ? 10 : 20);
      }
    };
  },

  'sliding window'({ signal, computed, effect, read, write }) {
    const size = 20;
    const pool = times(200, (index) => signal(index));
    const start = signal(0);
    const windowSum = computed(() => {
      const first = read(start);
      let sum = 0;
      for (let i = 0; i < size; i++) sum += read(pool[first + i]);
      return sum;
    });
    let seen;
    effect(() => {
      seen = read(windowSum);
    });
    return () => {
      let first = 0;
      for (let i = 0; i < 2000; i++) {
        // Steps of one, two and three, as in scrolling.
        first = (first + 1 + (i % 3)) % (pool.length - size);
        write(start, first);
        check(seen, size * first + (size * (size - 1)) / 2);
      }
    };
  },

  'unwatched reads'({ signal, computed, read, write }) {
    const head = signal(0);
    let tail = head;
    for (let i = 0; i < 10; i++) {
      const previous = tail;
      tail = computed(() => read(previous) + 1);
    }
    return () => {
      for (let i = 1; i <= 4000; i++) {
        write(head, i);
        for (let again = 0; again < 5; again++) check(read(tail), i + 10);
      }
    };
  },

  'polling unwatched chains'({ signal, computed, read, write }) {
    const heads = times(100, () => signal(0));
    const tails = heads.map((head) => {
      let tail = head;
      for (let i = 0; i < 3; i++) {
        const previous = tail;
        tail = computed(() => read(previous) + 1);
      }
      return tail;
    });
    return () => {
      for (let i = 1; i <= 800; i++) {
        const head = heads[i % heads.length];
        write(head, read(head) + 1);
        let sum = 0;
        for (const tail of tails) sum += read(tail);
        check(sum, i + 3 * tails.length);
      }
    };
  },
};
