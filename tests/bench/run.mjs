// Every benchmark, each in a process of its own so that none warms the engine up for another.

import { execFileSync } from 'node:child_process';
import { cpus, platform } from 'node:os';
import { fileURLToPath } from 'node:url';

console.log(`Node ${process.versions.node} on ${platform()}, ${cpus().length} × ${cpus()[0].model}\n`);

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

execFileSync('npm', ['ci', '--silent'], { cwd: pathOf('peers'), stdio: 'inherit' });

const benchmarks = [
  'sizes',
  'calls',
  'query-options',
  'cache',
  'collections/run',
  'streams',
  'outbox',
  'types/run',
  'signals/run',
];
for (const name of benchmarks) execFileSync(process.execPath, [pathOf(`${name}.mjs`)], { stdio: 'inherit' });
