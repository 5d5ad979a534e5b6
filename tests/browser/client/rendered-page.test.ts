import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import solid from 'vite-plugin-solid';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { answering } from '../../support/server';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

let vite, page;

beforeAll(async () => {
  vite = await createServer({
    configFile: false,
    root: path('.'),
    cacheDir: path('../../../node_modules/.vite/rendered-page'),
    logLevel: 'error',
    plugins: [solid({ ssr: true, hot: false })],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, hmr: false, ws: false, watch: null },
  });
  page = await vite.ssrLoadModule('/solid-page.tsx');
});

afterAll(() => vite.close());

test.each([
  [500, '{"why":"SECRET"}', 'HttpError'],
  [200, 'SECRET', 'ParseError'],
  [200, '"public"', 'public'],
])('a page that Solid renders from a %i with the body %s holds no secret', async (status, body, shown) => {
  const server = await answering(body, status, { 'set-cookie': 'sid=SECRET; HttpOnly' });
  const html = await page.render(server.url);
  expect(html).toContain(shown);
  expect(html).not.toContain('SECRET');
});
