// Every benchmark, each in a process of its own so that none warms the engine up for another.

import { execFileSync } from 'node:child_process';
import { cpus, platform } from 'node:os';
import { fileURLToPath } from 'node:url';

console.log(`Node ${process.versions.node} on ${platform()}, ${cpus().length} × ${cpus()[0].model}\n`);

for (const name of ['calls', 'query-options', 'cache', 'sizes', 'types/run', 'signals/run']) {
  execFileSync(process.execPath, [fileURLToPath(new URL(`${name}.mjs`, import.meta.url))], { stdio: 'inherit' });
}
