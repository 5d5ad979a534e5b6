import { expect, test } from 'vitest';
import { compilePage } from '../simulation/bundles';
import { randomRun, runKilledAt } from './runs';

const loadPage = await compilePage();

/** For a longer search: `OUTBOX_RUNS=5000 npx vitest run tests/core/outbox/model`. */
const RUNS = Number(process.env.OUTBOX_RUNS ?? 100);
const timeout = 60_000 + RUNS * 1000;

test.each([true, false])(
  'a page may be killed at each step of its writes (header: %s)',
  { timeout },
  async (header) => {
    let steps = 0;
    while (await runKilledAt(loadPage, steps, header)) steps++;
    expect(steps).toBeGreaterThan(100);
  },
);

test('no stored write is lost, reordered or applied twice, whatever crashes or freezes', { timeout }, async () => {
  const failures = [];
  const statuses = new Set();
  for (let seed = 0; seed < RUNS; seed++) {
    const world = await randomRun(loadPage, seed).catch(
      ({ message }) => void failures.push(`seed ${seed}: ${message}`),
    );
    for (const status of world?.writes.flatMap((write) => [...write.statuses]) ?? []) statuses.add(status);
  }
  expect(failures).toEqual([]);
  expect(statuses).toEqual(new Set(['waiting', 'sending', 'unsure', 'failed']));
});
