import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure } from './failure.js';

/** Whether a file holds `text`. Git may have checked it out with other line endings. */
export async function isUpToDate(path: string, text: string): Promise<boolean> {
  const present = await readFile(path, 'utf8').catch(() => undefined);
  return present?.replaceAll('\r\n', '\n') === text;
}

/** Writes a file whole or not at all, so that a failure leaves the old one. */
export async function replaceFile(path: string, text: string): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, text);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Failure(`${path} can't be written (${(error as NodeJS.ErrnoException).code}).`);
  }
}
