import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';

export interface Outcome {
  ok: boolean;
  stdout: string;
  /** Standard output, then standard error. */
  output: string;
}

/** A user's shell has neither this checkout's tools on its PATH nor what `npm test` and vitest set. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_(ENV|PATH)$)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !/node_modules[\\/]\.bin$/.test(folder))
    .join(delimiter),
  NO_COLOR: '1',
};

/** Runs a program to its end, whether it succeeds or not. */
export function attempt(program: string, args: string[], cwd: string): Promise<Outcome> {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ ok: !error, stdout, output: stdout + stderr || (error?.message ?? '') }),
    );
  });
}

/** Runs a program that must succeed. */
export async function run(program: string, args: string[], cwd: string): Promise<Outcome> {
  const outcome = await attempt(program, args, cwd);
  if (!outcome.ok) throw new Error(`${program} ${args.join(' ')} failed in ${cwd}:\n${outcome.output}`);
  return outcome;
}

export function npm(args: string[], cwd: string): Promise<Outcome> {
  return run('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund', '--no-update-notifier'], cwd);
}
