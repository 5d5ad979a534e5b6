// Holds one library, and answers the requests of `run.mjs` one at a time.

import { libraries } from './libraries.mjs';
import { measureMemory } from './memory.mjs';
import { workloads } from './workloads/index.mjs';

const { from, adapt } = libraries[process.argv[2]];
const library = adapt(await import(from));

// One small graph stays alive, as some always does in an app, or the engine would drop the library's hidden classes.
globalThis.keptGraph = workloads.diamonds(library);

function time(name) {
  const run = workloads[name](library);
  const start = performance.now();
  run();
  return performance.now() - start;
}

process.on('message', (request) => process.send(request.workload ? time(request.workload) : measureMemory(library)));
process.send('ready');
