// Edits and pushes in a large cache, beside the same by hand, normy and TanStack DB. An argument is a pattern that picks
// contenders by name.

import { printTable } from '../table.mjs';
import { withWorkers } from '../workers.mjs';
import { contenders } from './contenders.mjs';

const cases = [
  { title: 'one edit', entries: 1000, workload: 'edit', count: 1, rounds: 60 },
  // Filling normy's cache takes time that grows with the square of its size: many minutes for this one.
  { title: 'one edit, in 10,000 entries', entries: 10_000, workload: 'edit', count: 1, rounds: 20, without: 'normy' },
  { title: '100 edits pending at once', entries: 1000, workload: 'edit', count: 100, rounds: 3 },
  { title: '1,000 pushes', entries: 1000, workload: 'push', count: 1000, rounds: 1 },
];

const file = new URL('worker.mjs', import.meta.url);
const names = Object.keys(contenders).filter((name) => name.match(process.argv[2] ?? ''));

/** The contenders take turns, so that a slow moment of the machine hits them alike. */
function bestTimes({ entries, workload, count, rounds, without }) {
  return withWorkers({ file, names: names.filter((name) => name !== without), args: [entries] }, async (workers) => {
    const best = {};
    for (let round = 0; round < rounds; round++) {
      for (const { name, ask } of workers) {
        best[name] = Math.min(best[name] ?? Infinity, await ask({ workload, count }));
      }
    }
    return best;
  });
}

const rows = [];
for (const each of cases) {
  const best = await bestTimes(each);
  rows.push([each.title, ...names.map((name) => best[name]?.toFixed(1) ?? '')]);
}
printTable('Milliseconds, in 1,000 entries of 50 rows, of which 10 hold each record:', ['Work', ...names], rows);
