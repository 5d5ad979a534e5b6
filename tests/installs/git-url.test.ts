import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { copyCheckout, root, temporaryFolder } from '../package/checkout.js';
import { expectCommandWorking } from '../package/command/use-command.js';
import { run } from '../package/run.js';
import { createProject, expectWorking, frameworks, install, plain } from '../package/user-project.js';

const folder = temporaryFolder();
const plainProject = createProject(join(folder, 'plain'));

beforeAll(async () => {
  const repository = join(folder, 'repository');
  copyCheckout(repository);
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  const git = (...args: string[]) => run('git', [...settings, ...args], repository);
  await git('init');
  await git('add', '.');
  await git('commit', '-m', 'Add everything');
  expect((await git('ls-files', 'dist')).stdout).toBe('');
  await install(plainProject, [`git+${pathToFileURL(repository)}`]);
});

test('from a git URL it builds itself, installs alone and calls a server', async () => {
  expect(existsSync(join(plainProject, 'node_modules/keyweave/dist/index.d.ts'))).toBe(true);
  await expectWorking(plainProject, plain);
});

test('from a git URL the command works, with TypeScript 6', () =>
  expectCommandWorking(plainProject, join(root, 'node_modules/typescript')));

// Each install from git builds the package anew, so these projects start as copies of the plain one.
test.each(frameworks)('it works beside $name, with no peer conflict and nothing uninvited', async (setup) => {
  const project = join(folder, setup.name);
  cpSync(plainProject, project, { recursive: true, preserveTimestamps: true });
  await install(project, setup.packages);
  await expectWorking(project, setup);
});
