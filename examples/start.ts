import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { createServer as createVite } from 'vite';
import { createBackend } from './server/backend.js';
import { listen } from './server/listen.js';

// The API and the page share one port and one process, so Ctrl-C ends both.
const app = createBackend();
const server = createServer(app);
const vite = await createVite({
  root: fileURLToPath(new URL('.', import.meta.url)),
  clearScreen: false,
  server: { middlewareMode: true, ws: { server } },
});
app.use(vite.middlewares);

const address = await listen(server, Number(process.env.PORT ?? 5173));
console.log(`The task board is at ${address}/ (Ctrl-C ends it)`);
