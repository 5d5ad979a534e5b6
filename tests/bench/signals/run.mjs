// Compares the built package's signals with three peers, and prints the tables of docs/performance.md.
// An argument is a pattern that picks workloads by name: `npm run bench:signals -- creating`.

import { bundle } from '../bundle.mjs';
import { printTable } from '../table.mjs';
import { geometricMean } from '../timing.mjs';
import { withWorkers } from '../workers.mjs';
import { libraries } from './libraries.mjs';
import { workloads } from './workloads/index.mjs';

/** Fresh processes for each library: the engine does not optimise the same code the same way twice. */
const PROCESSES = 5;
/** Turns at each workload in each process. The best time counts, so the first ones serve as a warm-up. */
const ROUNDS = 16;

const file = new URL('worker.mjs', import.meta.url);
const names = Object.keys(libraries);
const [ours, ...peers] = names;
const picked = Object.keys(workloads).filter((workload) => workload.match(process.argv[2] ?? ''));

/** The libraries take turns, so that a slow moment of the machine hits them alike. */
async function measureTimes() {
  const best = Object.fromEntries(picked.map((workload) => [workload, {}]));
  for (let generation = 0; generation < PROCESSES; generation++) {
    await withWorkers({ file, names }, async (workers) => {
      for (let round = 0; round < ROUNDS; round++) {
        for (const [workload, times] of Object.entries(best)) {
          for (const { name, ask } of workers) times[name] = Math.min(times[name] ?? Infinity, await ask({ workload }));
        }
        workers.push(workers.shift());
      }
    });
  }
  return best;
}

const results = Object.entries(await measureTimes());
const ratio = (times, name) => times[name] / Math.min(...peers.map((peer) => times[peer]));
const mean = (name) => geometricMean(results.map(([, times]) => ratio(times, name)));
printTable(
  `Time over the fastest peer's, best of ${PROCESSES * ROUNDS} runs on Node ${process.versions.node}:`,
  ['Workload', ...names, `${ours}, ms`],
  [
    ...results.map(([workload, times]) => [
      workload,
      ...names.map((name) => ratio(times, name).toFixed(2)),
      times[ours].toFixed(1),
    ]),
    ['**geometric mean**', ...names.map((name) => `**${mean(name).toFixed(2)}**`), ''],
  ],
);

const memory = await withWorkers({ file, names }, (workers) => Promise.all(workers.map(({ ask }) => ask({}))));
printTable(
  'Bytes of heap:',
  ['Node', ...names],
  [
    ['a signal', ...memory.map((bytes) => bytes.signal)],
    ['a computed with one source', ...memory.map((bytes) => bytes.computed)],
    ['an effect with one source', ...memory.map((bytes) => bytes.effect)],
  ],
);

const gzippedSize = async ({ from, names }) => (await bundle(`export { ${names} } from '${from}';`)).bytes;
const sizes = await Promise.all(Object.values(libraries).map(gzippedSize));
printTable('Bytes, minified and gzipped:', ['Import', ...names], [['signal, computed, effect and batch', ...sizes]]);
