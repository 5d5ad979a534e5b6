/** Runs `work` as soon as few enough others are running, in the order of the calls. */
export type Limiter = <T>(work: () => Promise<T>) => Promise<T>;

export function createLimiter(most: number): Limiter {
  const queue: (() => void)[] = [];
  let running = 0;
  return async (work) => {
    if (running < most) running++;
    else await new Promise<void>((resolve) => queue.push(resolve));
    try {
      return await work();
    } finally {
      // The next takes this one's place, so that no newcomer gets in between.
      const next = queue.shift();
      if (next) next();
      else running--;
    }
  };
}
