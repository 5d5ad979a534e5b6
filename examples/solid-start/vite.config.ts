import { solidStart } from '@solidjs/start/config';
import { nitro } from 'nitro/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [solidStart(), nitro()],
  // Bundled together, so that the dev server gives the app and keyweave the same solid-query.
  optimizeDeps: { include: ['keyweave', 'keyweave/solid-query', '@tanstack/solid-query'] },
});
