import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { entries } from './entries.mjs';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Unit tests import `keyweave` by name and get its source. */
const alias = Object.entries(entries).map(([name, source]) => ({
  find: new RegExp(name === 'index' ? '^keyweave$' : `^keyweave/${name}$`),
  replacement: path(source),
}));

const project = (name, test, vite) => ({
  ...vite,
  test: { name, include: [`tests/${name}/**/*.test.ts`], testTimeout: 30_000, hookTimeout: 60_000, ...test },
});

/** Gives our source and tests the TanStack of `tests/lowest-peers`. Each installed package keeps its own query-core. */
const lowestPeers = {
  name: 'lowest-peers',
  enforce: 'pre',
  resolveId(id, importer, options) {
    const isPeer = /^@tanstack\/(query-core|vue-query|solid-query)$/.test(id);
    if (!isPeer || importer?.includes('/node_modules/')) return null;
    return this.resolve(id, path('tests/lowest-peers/package.json'), options);
  },
};

/** Runs tests in plain Node, on the source. */
const inNode = (name, include, plugins = []) =>
  project(
    name,
    { include, execArgv: ['--expose-gc'], server: { deps: { inline: ['reactive-framework-test-suite'] } } },
    { plugins, resolve: { alias } },
  );

/** Runs tests in a DOM with Solid's reactive build, which plain Node would not load. */
const inDom = (name, include, { root = '.', dedupe = [], plugins = [] } = {}) =>
  project(
    name,
    { include, environment: path('tests/support/dom-environment.ts'), server: { deps: { inline: [/solid/] } } },
    {
      root: path(root),
      plugins,
      resolve: { alias, conditions: ['browser', 'development'], dedupe },
    },
  );

export default defineConfig({
  test: {
    // The tests mostly wait for servers and child processes.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      inNode('core', ['tests/core/**/*.test.ts']),
      inNode('cli', ['tests/cli/**/*.test.ts']),
      inDom('adapters', ['tests/adapters/*.test.ts']),
      // What is deduped comes from `root`, in the adapter too, which is how one source meets Solid 1 and Solid 2.
      inDom('solid-2', ['*.test.ts'], {
        root: 'tests/adapters/solid-2',
        dedupe: ['solid-js', '@tanstack/solid-query'],
      }),
      inNode(
        'lowest-core',
        ['tests/core/{cache,collections}/**/*.test.ts', 'tests/lowest-peers/*.test.ts'],
        [lowestPeers],
      ),
      inDom('lowest-adapters', ['tests/{adapters,lowest-peers}/*.test.ts'], { plugins: [lowestPeers] }),
      // These use the built package.
      project('browser', { testTimeout: 60_000 }),
      project('types', { testTimeout: 180_000 }),
      project('package', { testTimeout: 300_000, hookTimeout: 300_000 }),
    ],
  },
});
