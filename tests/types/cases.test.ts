import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../package/checkout.js';
import { configure, installedProject } from './installed-project.js';
import { tsc } from './tsc.js';

// The files in `cases/` are compiled and never run. They import `keyweave` by its own name, and so get the build.

const solid2 = 'tests/adapters/solid-2';
const withSolid2 = installedProject(['vitest', 'solid-js', '@tanstack/solid-query'], {
  'solid-js': solid2,
  '@tanstack/solid-query': solid2,
});

test('the cases hold under strict', async () => {
  expect(await tsc('tests/types/tsconfig.json')).toBe('');
});

test('they hold with nodenext, noUncheckedIndexedAccess and exactOptionalPropertyTypes', async () => {
  expect(await tsc('tests/types/tsconfig.strictest.json')).toBe('');
});

test("Solid's cases hold with Solid 2 and solid-query 6", async () => {
  cpSync(join(root, 'tests/types/cases'), join(withSolid2, 'cases'), { recursive: true });
  const output = await tsc(configure(withSolid2, 'solid-2', ['cases/solid-*']), ['--listFiles']);
  expect(output.split('\n').filter((line) => /error TS\d+/.test(line))).toEqual([]);
  expect(output).toContain(`${solid2}/node_modules/@tanstack/solid-query/`);
});
