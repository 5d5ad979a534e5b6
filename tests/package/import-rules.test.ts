import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { root } from './checkout.js';

const eslint = new ESLint({ cwd: root });

async function isRefused(filePath: string, code: string): Promise<boolean> {
  const [result] = await eslint.lintText(code, { filePath });
  expect(result!.fatalErrorCount).toBe(0);
  return result!.messages.some(
    ({ ruleId, severity }) => severity === 2 && /^(no-restricted-|layout\/)/.test(`${ruleId}`),
  );
}

const packages = ['vue', 'solid-js', '@tanstack/query-core', '@tanstack/vue-query', '@tanstack/solid-query', 'node:fs'];
const packagesBut = (...own: string[]) => packages.filter((name) => !own.includes(name));
const modules = (prefix: string, ...folders: string[]) => folders.map((folder) => `${prefix}${folder}/a.js`);

const rules = [
  {
    file: 'core/index.ts',
    allowed: modules('./', 'client', 'keys', 'cache', 'signals'),
    forbidden: [...packages, ...modules('../', 'adapters/vue', 'cli', 'examples')],
  },
  {
    file: 'core/signals/a.ts',
    allowed: ['./b.js'],
    forbidden: [...packages, '../index.js', ...modules('../', 'client', 'keys', 'cache', '../adapters/vue')],
  },
  {
    file: 'core/keys/a.ts',
    allowed: ['./b.js'],
    forbidden: [...packages, '../index.js', ...modules('../', 'client', 'cache', 'signals', '../adapters/vue')],
  },
  {
    file: 'core/cache/a.ts',
    allowed: ['./b.js', '../keys/a.js'],
    forbidden: [
      ...packages,
      '../index.js',
      ...modules('../', 'client', 'signals', 'keys/../client', '../adapters/vue'),
    ],
  },
  {
    file: 'core/client/a.ts',
    allowed: ['./wire/a.js', '../keys/a.js'],
    forbidden: [...packages, '../index.js', ...modules('../', 'cache', 'signals', '../adapters/vue')],
  },
  {
    file: 'core/client/wire/a.ts',
    allowed: ['./b.js', ...modules('../../', 'keys', 'values')],
    forbidden: [
      ...packages,
      '../client.js',
      '../../index.js',
      ...modules('../', 'request', 'errors'),
      ...modules('../../', 'cache', 'signals', '../adapters/vue'),
    ],
  },
  {
    file: 'core/values/a.ts',
    allowed: ['./b.js'],
    forbidden: [...packages, ...modules('../', 'keys', 'client', 'cache', 'signals')],
  },
  {
    file: 'core/cache/writes/deep/a.ts',
    allowed: ['../../b.js', ...modules('../../../', 'keys', 'values')],
    forbidden: modules('../../../', 'client', 'collections', 'streams', 'signals', '../cli'),
  },
  {
    file: 'core/streams/a.ts',
    allowed: modules('../', 'client', 'client/wire', 'cache', 'keys', 'values'),
    forbidden: [...packages, ...modules('../', 'collections', 'outbox', 'signals')],
  },
  {
    file: 'core/collections/a.ts',
    allowed: modules('../', 'cache', 'keys', 'values'),
    forbidden: [...packages, ...modules('../', 'client', 'streams', 'outbox', 'signals')],
  },
  {
    file: 'core/outbox/a.ts',
    allowed: modules('../', 'collections', 'cache', 'signals', 'keys', 'values'),
    forbidden: [...packages, ...modules('../', 'client', 'streams')],
  },
  {
    file: 'cli/a.ts',
    allowed: ['./b.js', 'node:fs', 'openapi-typescript', '../core/client/a.js'],
    forbidden: modules('../', 'adapters/vue', 'examples', 'tests'),
  },
  {
    file: 'adapters/vanilla/a.ts',
    allowed: ['./b.js', '../../core/cache/a.js', '@tanstack/query-core'],
    forbidden: [...packagesBut('@tanstack/query-core'), ...modules('../', 'vue', 'solid', '../examples')],
  },
  {
    file: 'adapters/vue/a.ts',
    allowed: ['./b.js', '../../core/cache/a.js', 'vue', '@tanstack/vue-query'],
    forbidden: [
      ...packagesBut('vue', '@tanstack/vue-query'),
      ...modules('../', 'vanilla', 'solid', '../cli', '../examples'),
    ],
  },
  {
    file: 'adapters/solid/a.ts',
    allowed: ['./b.js', '../../core/cache/a.js', 'solid-js', '@tanstack/solid-query'],
    forbidden: [
      ...packagesBut('solid-js', '@tanstack/solid-query'),
      'solid-js/web',
      ...modules('../', 'vanilla', 'vue', '../examples'),
    ],
  },
  {
    file: 'examples/vue/a.ts',
    allowed: ['keyweave', 'keyweave/vue', 'vue', '../api.js'],
    forbidden: modules('../../', 'core', 'adapters/vue', 'cli', 'dist', 'tests'),
  },
];

test.each(rules)('$file may import only what lies below it', async ({ file, allowed, forbidden }) => {
  const refused = [];
  for (const name of [...allowed, ...forbidden]) if (await isRefused(file, `import '${name}';`)) refused.push(name);
  expect(refused).toEqual(forbidden);
});

test.each([
  "import type { Ref } from 'vue';",
  "export { ref } from 'vue';",
  "export * from 'vue';",
  "await import('vue');",
  "export type State = import('vue').Ref;",
])('the core cannot get round the rules by %s', async (code) => {
  expect(await isRefused('core/cache/a.ts', code)).toBe(true);
});

test.each([
  ['directly', "import './builder.js';"],
  ['by a type', "import type { Builder } from './builder-node.js';"],
  ['through other files', "export * from './index.js';"],
  ['with itself', "import './descriptors.js';"],
])('a file cannot form a circle %s', async (_, code) => {
  expect(await isRefused('core/keys/descriptors.ts', code)).toBe(true);
  expect(await isRefused('core/keys/unused.ts', code)).toBe(false);
});
