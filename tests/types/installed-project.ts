import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, temporaryFolder } from '../package/checkout.js';

/**
 * A project outside the checkout with the built package in its `node_modules`, where only what `exports` lists can be
 * named. Each of `packages` is linked from the checkout, or from the folder that is given for it.
 */
export function installedProject(packages: string[], homes: Record<string, string> = {}): string {
  const project = temporaryFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  for (const part of ['package.json', 'dist']) {
    cpSync(join(root, part), join(project, 'node_modules/keyweave', part), { recursive: true });
  }
  for (const name of packages) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, homes[name] ?? '', 'node_modules', name), link, 'junction');
  }
  return project;
}

/** Writes a configuration that differs from that of the cases by `compilerOptions`, and gives its path. */
export function configure(project: string, name: string, include: string[], compilerOptions: object = {}): string {
  const path = join(project, `tsconfig.${name}.json`);
  const config = { extends: join(root, 'tests/types/tsconfig.json'), compilerOptions, include, exclude: [] };
  writeFileSync(path, JSON.stringify(config));
  return path;
}
