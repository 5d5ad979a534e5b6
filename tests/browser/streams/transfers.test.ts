import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { cut, eventually, flood, open } from '../../core/streams/feeds';
import { json } from '../../support/server';
import { describeInBrowser, launchChromium } from '../chromium';
import { bundle } from './bundle';

const SIZE = 20_000_000;

/** What the server has seen of each request. */
let requests;

/** Reads a body in steps, with a pause after each 2 MB, so that an upload lasts for several reports. */
async function receive(request, seen) {
  const hash = createHash('sha1');
  for await (const chunk of request) {
    hash.update(chunk);
    const before = seen.size;
    seen.size += chunk.length;
    if (Math.floor(before / 2e6) < Math.floor(seen.size / 2e6)) await new Promise((wake) => setTimeout(wake, 60));
  }
  return hash.digest('hex');
}

const routes = {
  async upload(request, response, seen) {
    const hash = await receive(request, seen);
    json(response, { hash }, 201, { 'x-seen': `${request.httpVersion} ${request.headers['x-own']}` });
  },
  feed(request, response) {
    const last = Number(request.headers['last-event-id'] ?? 0);
    if (last === 6) return response.writeHead(204).end();
    open(response, `retry: 1\n${[last + 1, last + 2].map((id) => `id: ${id}\ndata: ${id}\r\n\r\n`).join('')}`);
    cut(response, `id: ${last + 3}\ndata: "half`);
  },
  endless: (_, response) => flood(response.writeHead(200), 'x'.repeat(10_000)),
  declared: (_, response) => response.writeHead(200, { 'content-length': 1e9 }).write('x'.repeat(2000)),
  zipped: (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('1'.repeat(1e6))),
  failing: (_, response) => flood(response.writeHead(400), 'x'.repeat(10_000)),
  refused: (_, response) => json(response, { reason: 'no' }, 422),
  moved: (_, response) => response.writeHead(307, { location: '/empty' }).end(),
  empty: (_, response) => response.writeHead(204).end(),
  broken: (_, response) => cut(open(response)),
  silent() {},
};

describeInBrowser('streams and transfers in Chromium', () => {
  let server, browser, page;

  beforeAll(async () => {
    const script = await bundle('*', 'keyweave', { globalName: 'keyweave' });
    server = createServer(async (request, response) => {
      const name = request.url.slice(1);
      if (!routes[name]) return response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>');
      const seen = { name, size: 0, headers: request.headers };
      requests.push(seen);
      response.on('close', () => (seen.dropped = !response.writableFinished));
      // An aborted upload fails while it is read.
      await Promise.resolve(routes[name](request, response, seen)).catch(() => {});
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}`);
    await page.addScriptTag({ content: script });
    await page.evaluate(() => {
      window.failureOf = (call) =>
        call.then(
          () => 'none',
          (error) => ({ name: error.name ?? error, message: error.message, status: error.status, body: error.body }),
        );
    });
  });

  beforeEach(() => void (requests = []));

  afterAll(async () => {
    await browser?.close();
    server.closeAllConnections();
    server.close();
  });

  test('a feed that the server drops again and again misses nothing', async () => {
    const seen = await page.evaluate(async () => {
      const { openapi, stream } = window.keyweave;
      const seen = [];
      for await (const { data } of stream(openapi('').feed.get)) seen.push(data);
      return seen;
    });
    expect(seen).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('a 20 MB upload over HTTP/1.1 reports rising progress, and its answer is that of fetch', async () => {
    const { up, down, answer } = await page.evaluate(async (size) => {
      const { openapi, progress } = window.keyweave;
      const [up, down] = [[], []];
      const fetch = progress({ onUpload: (report) => up.push(report), onDownload: (report) => down.push(report) });
      const data = new Blob([new Uint8Array(size).fill(7)]);
      return {
        up,
        down,
        answer: await openapi('').upload.put({ data, fetch, parse: 'full', headers: { 'x-own': 'a' } }),
      };
    }, SIZE);

    const loads = up.map(({ loaded }) => loaded);
    expect(loads).toEqual([...new Set(loads)].sort((a, b) => a - b));
    expect([loads[0], loads.length > 2, loads.at(-1)]).toEqual([0, true, SIZE]);
    expect(new Set(up.map(({ total }) => total))).toEqual(new Set([SIZE]));

    const data = { hash: createHash('sha1').update(Buffer.alloc(SIZE, 7)).digest('hex') };
    expect(answer).toMatchObject({ status: 201, data, headers: { 'x-seen': '1.1 a' } });
    const { length } = JSON.stringify(data);
    expect(down.at(-1)).toEqual({ loaded: length, total: length });
  });

  test('it can be aborted', async () => {
    const failure = await page.evaluate((size) => {
      const { openapi, progress } = window.keyweave;
      const controller = new AbortController();
      const data = new FormData();
      data.append('file', new Blob([new Uint8Array(size)]));
      const fetch = progress({ onUpload: ({ loaded }) => loaded && controller.abort('stop') });
      return window.failureOf(openapi('').upload.post({ data, fetch, signal: controller.signal }));
    }, SIZE);
    expect(failure.name).toBe('stop');
    await eventually(() => requests[0]?.dropped).toBe(true);
    expect(requests[0].headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
    expect(requests[0].size).toBeLessThan(SIZE);
  });

  test('an upload that the browser stops fails', async () => {
    const failure = await page.evaluate((size) => {
      const { openapi, progress } = window.keyweave;
      const fetch = progress({ onUpload: ({ loaded }) => loaded && window.stop() });
      return window.failureOf(openapi('').upload.post({ data: new Blob([new Uint8Array(size)]), fetch }));
    }, SIZE);
    expect(failure.name).toBe('NetworkError');
  });

  test('an upload fails and follows redirects as with fetch', async () => {
    const [own, plain] = await page.evaluate(async () => {
      const { openapi, progress, timeout } = window.keyweave;
      async function outcomes(fetch) {
        const api = openapi('', { fetch });
        const { status, redirected, url, type, body } = await api.moved.post({ data: 1, parse: 'raw' });
        const calls = [api.refused, api.broken, openapi('', { fetch, middleware: [timeout(50)] }).silent];
        const failures = await Promise.all(calls.map((node) => window.failureOf(node.post({ data: 1 }))));
        return [{ status, redirected, url, type, text: await new Response(body).text() }, ...failures];
      }
      return [await outcomes(progress({ onUpload() {} })), await outcomes()];
    });
    expect(own).toEqual(plain);
    expect(own.map(({ name, status }) => name ?? status)).toEqual([204, 'HttpError', 'NetworkError', 'TimeoutError']);
  });

  test.each([{ credentials: 'omit' }, { redirect: 'manual' }, { redirect: 'error' }, { integrity: 'sha256-a' }])(
    'an upload refuses %j, unsent',
    async (init) => {
      const { name, message } = await page.evaluate((init) => {
        const { openapi, progress } = window.keyweave;
        return window.failureOf(openapi('').upload.put({ ...init, data: 1, fetch: progress({ onUpload() {} }) }));
      }, init);
      expect([name, message, requests]).toEqual(['ApiError', expect.stringContaining(Object.keys(init)[0]), []]);
    },
  );

  test.each(['alone', 'inside timeout', 'outside timeout', 'with a download bar', 'with an upload bar'])(
    'sizeLimit gives its ParseError %s',
    async (setting) => {
      const failures = await page.evaluate(async (setting) => {
        const { openapi, progress, sizeLimit, timeout } = window.keyweave;
        const [limit, timer] = [sizeLimit(100_000), timeout(60_000)];
        const api = openapi('', {
          middleware: { 'inside timeout': [timer, limit], 'outside timeout': [limit, timer] }[setting] ?? [limit],
          fetch: {
            'with a download bar': progress({ onDownload() {} }),
            'with an upload bar': progress({ onUpload() {} }),
          }[setting],
        });
        const call = (name, parse) => window.failureOf(api[name].post({ data: 1, parse }));
        return Promise.all([
          call('endless'),
          call('endless', 'blob'),
          call('declared'),
          call('zipped'),
          call('failing'),
        ]);
      }, setting);

      const tooLarge = { name: 'ParseError', message: expect.stringContaining('sizeLimit of 100000 bytes') };
      expect(failures).toMatchObject([...Array(4).fill(tooLarge), { name: 'HttpError', status: 400, body: undefined }]);
      await eventually(() => requests.filter(({ dropped }) => dropped).length).toBe(4);
    },
  );
});
