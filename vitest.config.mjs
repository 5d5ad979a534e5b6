import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { entries } from './entries.mjs';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Unit tests import `keyweave` by name and get its source. */
const alias = Object.entries(entries).map(([name, source]) => ({
  find: new RegExp(name === 'index' ? '^keyweave$' : `^keyweave/${name}$`),
  replacement: path(source),
}));

export default defineConfig({
  test: {
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'core',
          include: ['tests/core/**/*.test.ts'],
          execArgv: ['--expose-gc'],
          testTimeout: 30_000,
          server: { deps: { inline: ['reactive-framework-test-suite'] } },
        },
      },
    ],
  },
});
