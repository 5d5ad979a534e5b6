import { join } from 'node:path';
import { root } from '../package/checkout.js';
import { attempt } from '../package/run.js';

export const typescript6 = join(root, 'node_modules/typescript');

/** What a compiler reports about a project: nothing, if it is clean. */
export async function tsc(project: string, args: string[] = [], compiler = typescript6): Promise<string> {
  const command = [join(compiler, 'bin/tsc'), '-p', project, '--pretty', 'false', ...args];
  return (await attempt(process.execPath, command, root)).output;
}
