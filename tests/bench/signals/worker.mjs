// Holds one library, and answers the requests of `run.mjs` one at a time.

import { libraries } from './libraries.mjs';
import { measureMemory } from './memory.mjs';
import { workloads } from './workloads.mjs';

const { from, adapt } = libraries[process.argv[2]];
const library = adapt(await import(from));

// The graphs stay alive throughout, or the engine would drop their hidden classes between workloads.
const prepared = new Map(Object.entries(workloads).map(([name, build]) => [name, build(library)]));

function time(name) {
  const run = prepared.get(name);
  const start = performance.now();
  run();
  return performance.now() - start;
}

process.on('message', (request) => process.send(request.workload ? time(request.workload) : measureMemory(library)));
process.send('ready');
