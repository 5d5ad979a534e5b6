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

/** Runs tests in a DOM with Solid's reactive build, which plain Node would not load. */
const inDom = (name, include, root) =>
  project(
    name,
    { include, environment: path('tests/support/dom-environment.ts'), server: { deps: { inline: [/solid/] } } },
    {
      root: path(root),
      // The adapter's own imports then come from `root`, which is how one source meets Solid 1 and Solid 2.
      resolve: { alias, conditions: ['browser', 'development'], dedupe: ['solid-js', '@tanstack/solid-query'] },
    },
  );

export default defineConfig({
  test: {
    // The tests mostly wait for servers and child processes.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      project(
        'core',
        { execArgv: ['--expose-gc'], server: { deps: { inline: ['reactive-framework-test-suite'] } } },
        { resolve: { alias } },
      ),
      inDom('adapters', ['tests/adapters/*.test.ts'], '.'),
      inDom('solid-2', ['*.test.ts'], 'tests/adapters/solid-2'),
      // These use the built package.
      project('browser', { testTimeout: 60_000 }),
      project('types', { testTimeout: 180_000 }),
      project('package', { testTimeout: 300_000, hookTimeout: 300_000 }),
    ],
  },
});
