import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../package/checkout.js';
import { installFixture } from '../package/fixture-package.js';
import { mistakenSource, mistakes } from '../types/collection-mistakes.js';
import { configure, installedProject } from '../types/installed-project.js';
import { tsc, typescript6 } from '../types/tsc.js';

const fixture = join(root, 'tests/types/compilers');
const typescript5 = join(fixture, 'node_modules/typescript-5');
const typescript7 = join(fixture, 'node_modules/typescript-7');

const resolutions = [
  { module: 'esnext', moduleResolution: 'bundler' },
  { module: 'nodenext', moduleResolution: 'nodenext' },
];

const peers = ['vue', 'solid-js', '@tanstack/query-core', '@tanstack/vue-query', '@tanstack/solid-query'];
const project = installedProject([...peers, '@octokit/openapi-types', 'zod', 'vitest', '@types/node']);

beforeAll(async () => {
  for (const part of ['library', 'cases/shop-paths.ts', 'cases/tasks.ts']) {
    cpSync(join(root, 'tests/types', part), join(project, part), { recursive: true });
  }
  // `skipLibCheck` is all or nothing, so our declarations are checked as `.ts` copies, and other packages' not at all.
  const copies = join(project, 'copies');
  cpSync(join(root, 'dist'), copies, { recursive: true, filter: (path) => !path.endsWith('.js') });
  for (const name of readdirSync(copies, { recursive: true, encoding: 'utf8' })) {
    renameSync(join(copies, name), join(copies, name.replace('.d.ts', '.ts')));
  }
  writeFileSync(join(project, 'mistaken.ts'), mistakenSource);
  await installFixture(fixture);
}, 180_000);

describe.each([
  { version: '5.9', compiler: typescript5 },
  { version: '6', compiler: typescript6 },
  { version: '7', compiler: typescript7 },
])('TypeScript $version', ({ version, compiler }) => {
  test.each(resolutions)(
    'checks our declarations, and emits those of a library built on them, with $moduleResolution',
    async (resolution) => {
      const outDir = `${version}-${resolution.moduleResolution}`;
      const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: '.', outDir };
      const names = ['core', 'vanilla', 'vue', 'solid', 'papi-collections', 'openapi-collections'];
      const sources = names.map((name) => `library/${name}`);
      const include = ['copies', ...sources.map((source) => `${source}.ts`)];
      expect(await tsc(configure(project, outDir, include, { ...resolution, ...emit }), [], compiler)).toBe('');

      for (const source of sources) {
        const declarations = readFileSync(join(project, outDir, `${source}.d.ts`), 'utf8');
        expect(declarations.match(/.*(\bany\b|node_modules|keyweave\/dist).*/g)).toBeNull();
      }

      // The fastest compiler reads each one's output, this time as source, so that a name it can't find is an error.
      for (const source of sources)
        renameSync(join(project, outDir, `${source}.d.ts`), join(project, outDir, `${source}.ts`));
      cpSync(join(project, 'library/consumer.test-d.ts'), join(project, outDir, 'library/consumer.test-d.ts'));
      expect(await tsc(configure(project, 'consumer', [`${outDir}/library`], resolution), [], typescript7)).toBe('');
    },
  );

  test('names the cause of a wrong declaration in the first line, in under 300 characters', async () => {
    const output = await tsc(configure(project, 'mistaken', ['mistaken.ts']), [], compiler);
    const errors = [...output.matchAll(/mistaken\.ts\((\d+),\d+\): error TS\d+: (.*)/g)];
    expect(errors.filter(([, line]) => Number(line) > mistakes.length)).toEqual([]);
    for (const [index, [call, cause]] of mistakes.entries()) {
      const message = errors.find(([, line]) => Number(line) === index + 1)?.[2] ?? '';
      expect.soft(message, call).toContain(cause);
      expect.soft(message.length, call).toBeLessThan(300);
    }
  });

  test("checks the core's declarations with Node's types and no DOM", async () => {
    const options = { ...resolutions[1], lib: ['ES2022'], types: ['node'] };
    expect(await tsc(configure(project, 'node', ['copies/index.ts'], options), [], compiler)).toBe('');
  });
});

test("a collection of GitHub's issues is emitted, and its declarations hold", async () => {
  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: 'library', outDir: 'github' };
  expect(await tsc(configure(project, 'github', ['library/github-collection.ts'], emit))).toBe('');
  renameSync(join(project, 'github/github-collection.d.ts'), join(project, 'github/github-collection.ts'));
  expect(readFileSync(join(project, 'github/github-collection.ts'), 'utf8')).toMatch(/issues: .*Collection</);
  expect(await tsc(configure(project, 'consumer', ['github']), [], typescript7)).toBe('');
});

test.each([
  { version: '5.9', compiler: typescript5, config: 'tsconfig.json' },
  { version: '7', compiler: typescript7, config: 'tsconfig.json' },
  { version: '7', compiler: typescript7, config: 'tsconfig.strictest.json' },
])('the cases hold in TypeScript $version with $config', async ({ compiler, config }) => {
  expect(await tsc(`tests/types/${config}`, [], compiler)).toBe('');
});
