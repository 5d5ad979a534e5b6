import fc from 'fast-check';
import { afterEach, beforeEach, test, vi } from 'vitest';
import { run } from './run';
import { scenario } from './steps';

// For a longer search: MODEL_SEED=2 MODEL_RUNS=2000 npm test -- collections/model/model
const { MODEL_SEED = 13, MODEL_RUNS = 150 } = process.env;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

test('the guarantees hold in every frame of any interleaving', { timeout: MODEL_RUNS * 1000 }, async () => {
  await fc.assert(fc.asyncProperty(scenario, run), { seed: Number(MODEL_SEED), numRuns: Number(MODEL_RUNS) });
});

test("a push that waited for a create does not undo a later edit of the push's record", async () => {
  const steps = [
    { do: 'create', retries: 0 },
    { do: 'otherUser', creates: true },
    { do: 'rename', which: 4, retries: 0 },
    { do: 'answer', which: 1 },
  ];
  await run({ steps, echoes: false });
});
