import { fileURLToPath } from 'node:url';
import vue from '@vitejs/plugin-vue';
import { createServer } from 'vite';
import solid from 'vite-plugin-solid';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { json, serve } from '../../support/server';
import { describeInBrowser, launchChromium, watchProblems } from '../chromium';
import { solid2 } from './solid-2/plugin';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Answers `/internal/x` and `/public/x` with "x of <user>", after a delay that shuffles concurrent renders. */
function answerApi({ path, headers }, response, count) {
  const text = `${path.split('/')[2]} of ${headers.authorization.slice('Bearer '.length)}`;
  setTimeout(() => json(response, text), (count * 7) % 20);
}

describe.each([
  ['vue', 'ts', () => vue()],
  ['solid', 'tsx', () => solid({ ssr: true, hot: false })],
  ['solid-2', 'ts', solid2],
])('server rendering in %s', (name, extension, plugin) => {
  let vite, app;

  beforeAll(async () => {
    vite = await createServer({
      configFile: false,
      root: path(name),
      cacheDir: path(`../../../node_modules/.vite/ssr-${name}`),
      mode: 'development',
      logLevel: 'error',
      appType: 'custom',
      plugins: [plugin()],
      optimizeDeps: { entries: [`client.${extension}`] },
      server: { middlewareMode: true, hmr: false, ws: false, watch: null },
    });
    app = await vite.ssrLoadModule(`/server.${extension}`);
  });

  afterAll(() => vite.close());

  test('100 concurrent renders see only their own data, and leave no subscription', async () => {
    const server = await serve(answerApi);
    const users = Array.from({ length: 100 }, (_, index) => `user-${index}`);
    const renders = await Promise.all(users.map((user) => app.render(`${server.url}/internal`, user)));

    renders.forEach(({ body }, index) => {
      expect(body).toContain(`me of ${users[index]}, news of ${users[index]}<`);
      expect(new Set(body.match(/user-\d+/g))).toEqual(new Set([users[index]]));
    });
    expect([server.requests.length, app.watchers.count]).toEqual([200, 0]);
    const caches = renders.map(({ queryClient }) => queryClient.getQueryCache());
    const observers = () => caches.flatMap((cache) => cache.getAll()).filter((query) => query.getObserversCount());
    await expect.poll(() => observers().length).toBe(0);
    expect(caches.filter((cache) => cache.hasListeners())).toEqual([]);
  });

  describeInBrowser('in Chromium', () => {
    test('the page hydrates with no warning and no second request, under another base URL', async () => {
      const server = await serve(async (request, response, count) => {
        if (/^\/(internal|public)\//.test(request.path)) return answerApi(request, response, count);
        if (request.path !== '/') return vite.middlewares(response.req, response);
        const { head, body } = await app.render(`${server.url}/internal`, 'user-0');
        response.writeHead(200, { 'content-type': 'text/html' }).end(
          `<!doctype html><link rel="icon" href="data:,">${head}<div id="app">${body}</div>
          <script>window.rendered = document.querySelector('button')</script>
          <script type="module" src="/@vite/env"></script>
          <script type="module" src="/client.${extension}"></script>`,
        );
      });
      const browser = await launchChromium();
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const problems = watchProblems(page);

      const response = await page.goto(server.url, { waitUntil: 'networkidle' });
      expect(await response.text()).toContain('me of user-0, news of user-0');
      // solid-query 6 renders a component again once it has hydrated, with its own `useQuery` too: see docs/solid.md.
      const keepsNodes = name !== 'solid-2';
      expect(await page.evaluate(() => window.rendered === document.querySelector('button'))).toBe(keepsNodes);

      await page.getByText('me of user-0, news of user-0').click();
      await page.getByText('me of user-0, sport of user-0').waitFor();
      const calls = server.requests.map(({ url }) => url).filter((url) => /^\/(internal|public)\//.test(url));
      expect(calls.sort()).toEqual(['/internal/me', '/internal/news?page=1', '/public/sport?page=1']);
      expect(problems).toEqual([]);
    });
  });
});
