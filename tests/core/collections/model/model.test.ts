import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { run } from './run';
import { scenario } from './steps';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

test('the guarantees hold in every frame of any interleaving', { timeout: 600_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(scenario, (each) => run(each)),
    { seed: Number(process.env.SEED ?? 13), numRuns: Number(process.env.RUNS ?? 150), path: process.env.FCPATH },
  );
});
