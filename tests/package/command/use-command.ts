import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../checkout.js';
import { run } from '../run.js';

const here = join(root, 'tests/package/command');

/** The pnpm of this fixture, which `installFixture` provides. */
export const pnpm = join(here, 'node_modules/pnpm/bin/pnpm.cjs');

/** In a project that has keyweave, generates a client, compiles an app on it with `compiler`, and runs that. */
export async function expectCommandWorking(project: string, compiler: string): Promise<void> {
  cpSync(join(here, 'app'), project, { recursive: true });
  cpSync(join(root, 'tests/package/docs/openapi.yaml'), join(project, 'openapi.yaml'));
  const keyweave = (...args: string[]) => run(join(project, 'node_modules/.bin/keyweave'), args, project);

  expect((await keyweave('--help')).stdout).toMatch(/^Usage: keyweave/);
  await keyweave('openapi.yaml', '--output', 'src/api.gen.ts');
  await run(process.execPath, [join(compiler, 'bin/tsc')], project);
  const { stdout } = await run(process.execPath, ['out/main.js'], project);
  expect(JSON.parse(stdout)).toEqual({ sent: ['/api/pets?tags=a,b', '/api/pets/7/photo'], photoSize: 2 });
}
