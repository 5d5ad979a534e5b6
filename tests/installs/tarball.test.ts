import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyCheckout, readJson, root, temporaryFolder } from '../package/checkout.js';
import { expectCommandWorking, pnpm } from '../package/command/use-command.js';
import { installFixture } from '../package/fixture-package.js';
import { attempt, npm, run } from '../package/run.js';
import { createProject, expectWorking, frameworks, install, plain, runApp } from '../package/user-project.js';

const folder = temporaryFolder();
const plainProject = createProject(join(folder, 'plain'));
let tarball: string;
let packedFiles: string[];

beforeAll(async () => {
  const source = join(folder, 'source');
  copyCheckout(source);
  // The copy is built already and has no tools. Some versions of npm run `prepare` despite `--ignore-scripts`.
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...readJson(source, 'package.json'), scripts: {} }));
  const [packed] = Object.values<{ filename: string; files: { path: string }[] }>(
    JSON.parse((await npm(['pack', '--json'], source)).stdout),
  );
  tarball = join(source, packed!.filename);
  packedFiles = packed!.files.map((file) => file.path);
  await install(plainProject, [tarball]);
});

test('the tarball holds the build and the licences, and no source or test', () => {
  const others = packedFiles.filter((path) => !/^(dist\/.*\.(js|d\.ts)|README\.md)$/.test(path));
  expect(others.sort()).toEqual(['LICENSE', 'dist/cli/THIRD-PARTY-NOTICES.txt', 'package.json']);
});

test('in an empty project it installs alone and calls a server', () => expectWorking(plainProject, plain));

test.each(frameworks)('it works beside $name, with no peer conflict and nothing uninvited', async (setup) => {
  const project = createProject(join(folder, setup.name));
  await install(project, [tarball, ...setup.packages]);
  await expectWorking(project, setup);
});

test('publint has no complaint', async () => {
  const { ok, output } = await attempt(join(root, 'node_modules/.bin/publint'), ['run', tarball, '--strict'], folder);
  expect(ok, output).toBe(true);
});

test('are-the-types-wrong has no complaint about ESM users', async () => {
  const args = [tarball, '--profile', 'esm-only', '--no-definitely-typed'];
  const { ok, output } = await attempt(join(root, 'node_modules/.bin/attw'), args, folder);
  expect(ok, output).toBe(true);
});

describe('the command', () => {
  const { devDependencies } = readJson<{ devDependencies: object }>(root, 'tests/types/compilers/package.json');
  const [typescript5, typescript7] = Object.values(devDependencies).map((alias) => alias.replace('npm:', ''));

  test('works under npm, beside TypeScript 5.9', async () => {
    const project = createProject(join(folder, 'command-npm'));
    await install(project, [tarball, typescript5]);
    await expectCommandWorking(project, join(project, 'node_modules/typescript'));
  });

  test('works under pnpm, beside TypeScript 7', async () => {
    await installFixture(join(root, 'tests/package/command'));
    const project = createProject(join(folder, 'command-pnpm'));
    await run(process.execPath, [pnpm, 'add', tarball, typescript7, '--store-dir', join(folder, 'store')], project);
    await expectCommandWorking(project, join(project, 'node_modules/typescript'));
  });

  test('comes with the licences of what it bundles', () => {
    const notices = readFileSync(join(plainProject, 'node_modules/keyweave/dist/cli/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of ['js-yaml', 'openapi-typescript', 'typescript']) expect(notices).toContain(`# ${name} `);
  });
});

describe('the core', () => {
  const runtimes = join(root, 'tests/package/runtimes');
  beforeAll(() => installFixture(runtimes));

  test.each([20, 22, 24])('runs on Node %i', async (major) => {
    const node = join(runtimes, `node_modules/node-${major}/bin/node`);
    expect((await run(node, ['--version'], folder)).stdout).toMatch(`v${major}.`);
    expect(await runApp(plainProject, plain, node)).toEqual(plain.expected);
  });
});
