import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { json, serve } from '../../support/server';
import { describeInBrowser, launchChromium } from '../chromium';

describeInBrowser('the client in Chromium', () => {
  let browser, script;

  beforeAll(async () => {
    const stdin = { contents: "export * from 'keyweave';", resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
    const bundling = build({ stdin, bundle: true, globalName: 'keyweave', write: false, tsconfigRaw: {} });
    browser = await launchChromium();
    script = (await bundling).outputFiles[0].text;
  });

  afterAll(() => browser.close());

  const routes = {
    '/': (response) => response.writeHead(200, { 'content-type': 'text/html' }).end(`<script src="/app.js"></script>`),
    '/app.js': (response) => response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(script),
    '/stall': (response) => response.writeHead(200, { 'content-type': 'application/json' }).write('['),
    '/cut': (response) =>
      response.writeHead(200, { 'content-type': 'application/json' }).write('[', () => response.destroy()),
    '/empty': (response) => response.writeHead(204).end(),
    '/notes': (response) => response.writeHead(301, { location: '/notes/' }).end(),
  };

  /** A page with the global `keyweave`, and `failure`, which gives the name and message that a promise rejects with. */
  async function open() {
    const server = await serve(({ path }, response) => (routes[path] ?? ((response) => json(response, 1)))(response));
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(server.url);
    await page.evaluate(() => {
      window.failure = (promise) => promise.then(() => 'resolved', String);
    });
    return { page, server };
  }

  test('under timeout, a stalled body is a TimeoutError, a cut one a NetworkError, and an abort its reason', async () => {
    const { page } = await open();
    const results = await page.evaluate(async () => {
      const limited = (ms) => keyweave.openapi('', { middleware: [keyweave.timeout(ms)] });
      const controller = new AbortController();
      const left = await limited(60_000).stall.get({ parse: 'raw', signal: controller.signal });
      controller.abort('mine');
      return Promise.all([
        ...['json', 'blob', 'formData'].map((parse) => failure(limited(500).stall.get({ parse }))),
        failure(
          limited(500)
            .stall.get({ parse: 'raw' })
            .then((response) => response.text()),
        ),
        failure(limited(60_000).cut.get()),
        failure(left.json()),
        failure(limited(60_000).empty.get()),
      ]);
    });
    expect(results).toEqual([
      ...Array(4).fill('TimeoutError: GET /stall: timed out after 500 ms.'),
      expect.stringMatching(/^NetworkError: GET \/cut/),
      'mine',
      'resolved',
    ]);
  });

  test('a generator, an iterator and a bad set-up are refused unsent', async () => {
    const { page, server } = await open();
    const results = await page.evaluate(() => {
      const { openapi } = keyweave;
      const calls = [
        openapi('').upload.post({ data: (async function* () {})() }),
        openapi('').upload.post({ data: [1].values() }),
        openapi('').upload.post({ headers: { a: { b: 1 } } }),
        openapi('').upload.post({ credentials: 'always' }),
        openapi(location.origin.replace('//', '//user:SECRET@')).upload.post(),
      ];
      return Promise.all(calls.map(failure));
    });
    const causes = ['stream', 'Array Iterator', '"a"', 'option', 'URL'];
    expect(results).toEqual(causes.map((cause) => expect.stringMatching(`^TypeError: POST /upload: .*${cause}`)));
    expect(results.join()).not.toContain('SECRET');
    expect(server.requests.filter(({ method }) => method === 'POST')).toEqual([]);
  });

  test('a web stream reaches fetch unread', async () => {
    const { page } = await open();
    const text = await page.evaluate(() => {
      const fetch = async (url, init) => new Response(init.body);
      return keyweave.openapi('', { fetch }).post({ data: new Blob(['ab']).stream(), parse: 'text' });
    });
    expect(text).toBe('ab');
  });

  test('a write that is redirected to a trailing slash is warned of', async () => {
    const { page } = await open();
    const warning = page.waitForEvent('console', (message) => message.type() === 'warning');
    await page.evaluate(() => keyweave.openapi('').notes.post());
    expect((await warning).text()).toContain('trailingSlash');
  });
});
