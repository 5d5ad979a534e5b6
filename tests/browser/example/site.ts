import { mkdtemp } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import jsonServer from 'json-server';
import { build } from 'vite';
import { createBackend } from '../../../examples/server/backend.js';
import { listen } from '../../../examples/server/listen.js';
import { deferred } from '../../support/async.js';

/** Bundles the page with the frameworks' development builds, which warn. It loads far faster than loose modules. */
export async function bundlePage() {
  const outDir = await mkdtemp(join(tmpdir(), 'keyweave-example-'));
  await build({
    root: fileURLToPath(new URL('../../../examples', import.meta.url)),
    mode: 'development',
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"development"' },
    resolve: { conditions: ['module', 'browser', 'development'] },
    build: { outDir, minify: false, reportCompressedSize: false },
  });
  return outDir;
}

/** Serves a bundle and a fresh backend with no latency, behind gates at which a test can hold requests. */
export async function serveSite(bundle: string) {
  const app = jsonServer.create();
  const gates = new Set<{ line: string; arrive(): void; released: Promise<void> }>();
  const received: string[] = [];

  app.use(jsonServer.defaults({ static: bundle, logger: false, noGzip: true }));
  app.use(async (request, _response, next) => {
    const line = `${request.method} ${request.url}`;
    if (request.url.startsWith('/api/')) received.push(line);
    for (const gate of gates) {
      if (gate.line !== line) continue;
      gate.arrive();
      await gate.released;
    }
    next();
  });
  app.use(createBackend({ latency: 0 }));
  const server = createServer(app);

  return {
    origin: await listen(server),
    /** Each API request so far, as `GET /api/tasks/5`. */
    received,
    /** Those that change data. */
    writes: () => received.filter((line) => !/^GET|session/.test(line)),
    /** Keeps every such request from the backend until `release`. */
    hold(line: string) {
      const [arrived, released] = [deferred(), deferred()];
      gates.add({ line, arrive: arrived.resolve, released: released.promise });
      return { arrived: arrived.promise, release: released.resolve };
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
