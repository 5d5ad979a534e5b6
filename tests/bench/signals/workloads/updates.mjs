import { check } from './check.mjs';
import { times } from './times.mjs';

/** Writes that travel through a watched graph of a fixed shape. */
export const updates = {
  'deep chain'({ signal, computed, effect, read, write }) {
    const head = signal(0);
    let tail = head;
    for (let i = 0; i < 200; i++) {
      const previous = tail;
      tail = computed(() => read(previous) + 1);
    }
    let seen;
    effect(() => {
      seen = read(tail);
    });
    return () => {
      for (let i = 1; i <= 250; i++) {
        write(head, i);
        check(seen, i + 200);
      }
    };
  },

  'wide fan-out'({ signal, computed, effect, read, write }) {
    const head = signal(0);
    let sum = 0;
    for (let i = 0; i < 500; i++) {
      const branch = computed(() => read(head) + i);
      effect(() => {
        sum += read(branch);
      });
    }
    return () => {
      for (let i = 1; i <= 50; i++) {
        sum = 0;
        write(head, i);
        check(sum, 500 * i + (499 * 500) / 2);
      }
    };
  },

  'fan-out to 100 effects'({ signal, computed, effect, read, write }) {
    const head = signal(0);
    const seen = times(100, () => 0);
    for (let i = 0; i < 100; i++) {
      const branch = computed(() => read(head) * i);
      effect(() => {
        seen[i] = read(branch);
      });
    }
    return () => {
      for (let i = 1; i <= 250; i++) {
        write(head, i);
        check(seen[i % 100], i * (i % 100));
      }
    };
  },

  diamonds({ signal, computed, effect, read, write }) {
    const head = signal(0);
    const sides = times(5, () => computed(() => read(head) + 1));
    const join = computed(() => {
      let sum = 0;
      for (const side of sides) sum += read(side);
      return sum;
    });
    let total = 0;
    effect(() => {
      total += read(join);
    });
    return () => {
      for (let i = 1; i <= 5000; i++) {
        total = 0;
        write(head, i);
        check(total, 5 * (i + 1));
      }
    };
  },

  'avoidable propagation'({ signal, computed, effect, read, write }) {
    const head = signal(0);
    const copy = computed(() => read(head));
    let tail = computed(() => (read(copy) < 0 ? 1 : 0));
    let runs = 0;
    for (let i = 0; i < 5; i++) {
      const previous = tail;
      tail = computed(() => (runs++, read(previous) + 1));
    }
    effect(() => {
      runs++;
      read(tail);
    });
    return () => {
      for (let i = 1; i <= 10_000; i++) {
        write(head, i);
        check(read(tail), 5);
      }
      check(runs, 6);
    };
  },

  'layered grid'({ signal, computed, effect, read, write }) {
    const width = 20;
    const layers = 12;
    const inputs = times(width, () => signal(0));
    let layer = inputs;
    for (let i = 0; i < layers; i++) {
      const above = layer;
      layer = above.map((left, column) => {
        const right = above[(column + 1) % width];
        return computed(() => read(left) + read(right));
      });
    }
    let growth = 0;
    for (const cell of layer) {
      let previous = 0;
      effect(() => {
        const value = read(cell);
        growth += value - previous;
        previous = value;
      });
    }
    return () => {
      for (let i = 0; i < 400; i++) {
        const input = inputs[i % width];
        growth = 0;
        write(input, read(input) + 1);
        // Each layer doubles the sum of the one above.
        check(growth, 2 ** layers);
      }
    };
  },

  'batched writes'({ signal, computed, effect, batch, read, write }) {
    const inputs = times(20, () => signal(0));
    const sum = computed(() => {
      let result = 0;
      for (const input of inputs) result += read(input);
      return result;
    });
    let total = 0;
    effect(() => {
      total += read(sum);
    });
    return () => {
      for (let i = 1; i <= 2500; i++) {
        total = 0;
        batch(() => {
          for (const input of inputs) write(input, i);
        });
        check(total, 20 * i);
      }
    };
  },
};
