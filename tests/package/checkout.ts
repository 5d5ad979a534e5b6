import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function readJson<T>(...path: string[]): T {
  return JSON.parse(readFileSync(join(...path), 'utf8'));
}

/** A folder outside the checkout, which is removed after the calling file's tests. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'keyweave-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 60_000);
  return folder;
}

/** Packing or installing the checkout itself would run `prepare`, which deletes `dist/` under the other tests. */
export function copyCheckout(target: string): void {
  cpSync(root, target, { recursive: true, filter: (path) => !/^(node_modules|\.git)$/.test(basename(path)) });
}
