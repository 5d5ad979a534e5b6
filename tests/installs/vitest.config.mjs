import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Apart from `npm test`, since installing the package, other compilers and other Nodes takes minutes.
export default defineConfig({
  test: {
    root: fileURLToPath(new URL('.', import.meta.url)),
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
