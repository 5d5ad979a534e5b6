import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('check.mjs', import.meta.url));

/** What checking a program costs. One that does not compile cleanly has no cost worth knowing, and throws. */
export function measure(source) {
  const output = execFileSync(process.execPath, ['--expose-gc', script], { input: source, encoding: 'utf8' });
  const { errors, ...cost } = JSON.parse(output);
  if (errors) throw new Error(`The program does not compile:\n${errors.slice(0, 4000)}`);
  return cost;
}
