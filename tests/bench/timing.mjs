/**
 * The best time in microseconds of one run of each contender. They take turns, in an order that rotates, so that a
 * slow moment of the machine hits them alike. A contender is `(count) => void | Promise`, and runs `count` times.
 */
export async function bestTimes(contenders, { rounds, count }) {
  const order = Object.entries(contenders);
  const best = Object.fromEntries(order.map(([name]) => [name, Infinity]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of order) {
      const start = performance.now();
      await run(count);
      best[name] = Math.min(best[name], ((performance.now() - start) * 1000) / count);
    }
    order.push(order.shift());
  }
  return best;
}

/** The mean that suits ratios. */
export const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);
