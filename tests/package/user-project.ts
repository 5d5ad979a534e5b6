import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readJson, root } from './checkout.js';
import { npm, run } from './run.js';

/** One kind of user: what they install beside keyweave, their app in `apps/`, and what it must print. */
export interface Setup {
  name: string;
  packages: string[];
  app: string;
  nodeOptions?: string[];
  expected: object;
}

/** The versions that the other tests use, which npm's cache therefore holds. */
function pinned(folder: string, ...names: string[]): string[] {
  const { devDependencies } = readJson<{ devDependencies: Record<string, string> }>(root, folder, 'package.json');
  return names.map((name) => `${name}@${devDependencies[name]}`);
}

const titles = ['First', 'Second'];
const refetched = { ready: true, titles };
const solid = { app: 'solid', nodeOptions: ['--conditions=browser'], expected: refetched };

export const plain: Setup = {
  name: 'plain',
  packages: [],
  app: 'plain',
  expected: { titles, counts: [1, 2], failure: { reason: 'missing' }, key: ['posts', 'list'] },
};

export const frameworks: Setup[] = [
  { name: 'query-core', packages: pinned('.', '@tanstack/query-core'), app: 'vanilla', expected: refetched },
  { name: 'Vue', packages: pinned('.', 'vue', '@tanstack/vue-query'), app: 'vue', expected: refetched },
  { name: 'Solid 1', packages: pinned('.', 'solid-js', '@tanstack/solid-query'), ...solid },
  {
    name: 'Solid 2',
    packages: pinned('tests/adapters/solid-2', 'solid-js', '@solidjs/web', '@tanstack/solid-query'),
    ...solid,
  },
];

export function createProject(folder: string): string {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  cpSync(join(root, 'tests/package/apps'), folder, { recursive: true });
  return folder;
}

/** Fails on any peer conflict, also one that npm only warns of. vue-query itself can't meet `--strict-peer-deps`. */
export async function install(project: string, packages: string[]): Promise<void> {
  const { output } = await npm(['install', '--no-legacy-peer-deps', ...packages], project);
  expect(output).not.toContain('ERESOLVE');
  await npm(['ls', '--all'], project);
}

interface Locked {
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

/** The installed packages that neither the user asked for nor any of the user's other packages needs. */
function uninvited(project: string): string[] {
  const { packages } = readJson<{ packages: Record<string, Locked> }>(project, 'package-lock.json');
  const nameOf = (path: string) => path.split('node_modules/').at(-1)!;
  const wanted = new Set(['']);
  for (const name of wanted) {
    for (const [path, locked] of Object.entries(packages)) {
      if (nameOf(path) !== name || name === 'keyweave') continue;
      const peers = Object.keys(locked.peerDependencies ?? {});
      for (const peer of peers) if (!locked.peerDependenciesMeta?.[peer]?.optional) wanted.add(peer);
      for (const needed in { ...locked.dependencies, ...locked.optionalDependencies }) wanted.add(needed);
    }
  }
  return Object.keys(packages).filter((path) => !wanted.has(nameOf(path)));
}

export async function runApp(project: string, setup: Setup, node = process.execPath): Promise<unknown> {
  const { stdout } = await run(node, [...(setup.nodeOptions ?? []), `${setup.app}.mjs`], project);
  return JSON.parse(stdout);
}

export async function expectWorking(project: string, setup: Setup): Promise<void> {
  expect(uninvited(project)).toEqual([]);
  expect(await runApp(project, setup)).toEqual(setup.expected);
}
