import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Apart from `npm test`, since it installs and builds two whole apps.
export default defineConfig({
  test: {
    root: fileURLToPath(new URL('.', import.meta.url)),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 20 } },
  },
});
