import { check } from './check.mjs';
import { times } from './times.mjs';

/** Making nodes and ending them, which here is part of what is timed. */
export const creation = {
  'creation and disposal'({ signal, computed, effect, read, write }) {
    return () => {
      for (let round = 0; round < 80; round++) {
        let sum = 0;
        const sources = [];
        const stops = [];
        for (let i = 0; i < 100; i++) {
          const source = signal(i);
          const double = computed(() => read(source) * 2);
          sources.push(source);
          stops.push(
            effect(() => {
              sum += read(double);
            }),
          );
        }
        for (const stop of stops) stop();
        write(sources[0], -1);
        check(sum, 99 * 100);
      }
    };
  },

  'effects that come and go'({ signal, effect, read, write }) {
    const shared = signal(0);
    return () => {
      for (let round = 1; round <= 120; round++) {
        let sum = 0;
        const stops = [];
        write(shared, round);
        for (let i = 0; i < 100; i++) {
          stops.push(
            effect(() => {
              sum += read(shared);
            }),
          );
        }
        for (const stop of stops) stop();
        write(shared, 0);
        check(sum, 100 * round);
      }
    };
  },

  'building 4 by 2,500 watched'({ signal, computed, effect, batch, read, write }) {
    const layers = 2500;
    function expected([a, b, c, d]) {
      for (let i = 0; i < layers; i++) [a, b, c, d] = [b, a - c, b + d, c];
      return [a, b, c, d].join();
    }
    const [before, after] = [expected([1, 2, 3, 4]), expected([4, 3, 2, 1])];
    return () => {
      const inputs = times(4, (index) => signal(index + 1));
      let layer = inputs;
      let runs = 0;
      for (let i = 0; i < layers; i++) {
        const [a, b, c, d] = layer;
        layer = [
          computed(() => read(b)),
          computed(() => read(a) - read(c)),
          computed(() => read(b) + read(d)),
          computed(() => read(c)),
        ];
        for (const cell of layer) {
          effect(() => {
            runs++;
            read(cell);
          });
        }
      }
      check(layer.map(read).join(), before);
      batch(() => inputs.forEach((input, index) => write(input, 4 - index)));
      check(layer.map(read).join(), after);
      check(runs, 2 * 4 * layers);
    };
  },

  'creating 100,000 signals'({ signal, read }) {
    const kept = times(100_000, () => null);
    return () => {
      for (let i = 0; i < kept.length; i++) kept[i] = signal(i);
      check(read(kept.at(-1)), kept.length - 1);
    };
  },

  'creating 100,000 effects'({ signal, effect, read }) {
    const sources = times(100_000, () => signal(1));
    return () => {
      let sum = 0;
      for (const source of sources) {
        effect(() => {
          sum += read(source);
        });
      }
      check(sum, sources.length);
    };
  },
};
