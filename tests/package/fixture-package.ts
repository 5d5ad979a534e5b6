import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from './run.js';

/** Installs a fixture package from its own lockfile, unless that has been done. Only one test file may use each. */
export async function installFixture(folder: string): Promise<void> {
  const lockfile = readFileSync(join(folder, 'package-lock.json'), 'utf8');
  const stamp = join(folder, 'node_modules/.installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile) return;
  await npm(['ci', '--include=dev'], folder);
  writeFileSync(stamp, lockfile);
}
