import { createRequire } from 'node:module';
import { afterAll, describe, expect, test } from 'vitest';
import { eventually, open } from '../../core/streams/feeds';
import { serve } from '../../support/server';
import { describeInBrowser, launchChromium, watchProblems } from '../chromium';
import { bundle } from './bundle';

const RENDERED = '>a > >xy';

const apps = [
  ['Vue', './apps/vue', '..'],
  ['Vue with the lowest vue-query', './apps/vue', 'lowest-peers'],
  ['Solid 1', './apps/solid', '..'],
  ['Solid 2', './apps/solid-2', 'adapters/solid-2'],
];

/** Under `/internal` are the answers for a server render. The browser's have other items. */
function answer({ path }, response) {
  if (path === '/internal/feed') return open(response, 'data: "a"\n\ndata: "b"\n\n');
  if (path === '/internal/quiet') return open(response);
  if (!path.endsWith('/chat')) return open(response, 'data: "c"\n\n');
  open(response, 'data: "x"\n\n');
  setTimeout(() => response.end('data: "y"\n\n'), 30);
}

let browser;
afterAll(async () => (await browser)?.close());

describe.each(apps)('a server render of streams in %s', (_, source, home) => {
  let html;

  test('ends, with the first item of a feed, the initial state of a silent one, and all of an answer', async () => {
    const script = await bundle('{ render }', source, { home, platform: 'node', format: 'iife', globalName: 'app' });
    const { render } = new Function('require', `${script}; return app;`)(createRequire(import.meta.url));
    const { url, requests } = await serve(answer);
    const { head, body } = await render(`${url}/internal`);
    html = `<!doctype html><link rel="icon" href="data:,">${head}<div id="app">${body}</div>`;

    expect(body.replaceAll('&gt;', '>')).toContain(RENDERED);
    await eventually(() => requests.map(({ path, dropped }) => `${path} ${dropped}`).sort()).toEqual([
      '/internal/chat false',
      '/internal/feed true',
      '/internal/quiet true',
    ]);
  });

  describeInBrowser('in Chromium', () => {
    test('hydrates, opens both feeds again, and does not send the prompt twice', async () => {
      const server = await serve((request, response) =>
        request.path === '/' ? open(response, html, 'text/html').end() : answer(request, response),
      );
      const page = await (await (browser ??= launchChromium())).newPage();
      const problems = watchProblems(page);
      await page.goto(server.url);
      await page.addScriptTag({ content: await bundle('{ resume }', source, { home, globalName: 'app' }) });
      await page.evaluate(() => window.app.resume(document.getElementById('app')));

      await eventually(() => page.innerText('#app')).toBe('>c >c >xy');
      expect(server.requests.map(({ path }) => path).sort()).toEqual(['/', '/feed', '/quiet']);
      expect(problems).toEqual([]);
      await page.close();
    });
  });
});
