import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export function json(response, body, status = 200, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

/**
 * A loopback server that lives as long as the test. It records each request; `handle(request, response)` answers it,
 * by default with `{ ok: true }`.
 */
export async function serve(handle = (request, response) => json(response, { ok: true })) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const chunks = [];
    try {
      for await (const chunk of incoming) chunks.push(chunk);
    } catch {
      return;
    }
    const bytes = Buffer.concat(chunks);
    const { pathname, searchParams } = new URL(incoming.url, 'http://localhost');
    const { method, url, headers } = incoming;
    const request = { method, url, headers, bytes, text: bytes.toString(), path: pathname, query: searchParams };
    response.on('close', () => (request.dropped = !response.writableFinished));
    requests.push(request);
    await handle(request, response, requests.length);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, last: () => requests.at(-1), close };
}

/** A server that always answers with these bytes. */
export const answering = (body, status = 200, headers = {}) =>
  serve((request, response) => response.writeHead(status, headers).end(body));
