import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { createNotesApi } from '../../examples/notes-api/handler.mjs';
import { deferred } from '../support/async';
import { node24 } from './build-apps';

/** What the API puts in the headers of every answer, and no page may hold. */
export const SECRET = 'upstream-secret';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** The examples' API, which records what it is asked, and whose answers a test can hold back or turn into failures. */
async function startApi() {
  const answer = createNotesApi();
  const [requests, gates] = [[], new Map()];
  const server = createServer(async (request, response) => {
    const name = `${request.method} ${request.url}`;
    // A proxied request keeps the browser's user agent.
    requests.push({ name, cookie: request.headers.cookie, fromBrowser: /Chrome/.test(request.headers['user-agent']) });
    response.setHeader('set-cookie', `upstream=${SECRET}; HttpOnly`).setHeader('x-internal', SECRET);
    // The uneven delay shuffles concurrent renders.
    await setTimeout((requests.length * 7) % 20);
    const status = await gates.get(name)?.promise;
    if (status) response.writeHead(status, { 'content-type': 'application/json' }).end(`{"detail":"${SECRET}"}`);
    else await answer(request, response);
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return {
    url,
    requests,
    sentByBrowser: () => requests.filter(({ fromBrowser }) => fromBrowser).map(({ name }) => name),
    /** Holds requests of this name until the returned function is called, with a status if they are to fail. */
    hold(name) {
      const gate = deferred();
      gates.set(name, gate);
      return (status?) => gate.resolve(status);
    },
  };
}

async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

/** A production build and an API with fresh data, both for the length of a test. */
export async function startSite(folder) {
  const [api, port] = [await startApi(), await freePort()];
  const env = { HOST: '127.0.0.1', PORT: `${port}`, API_URL: api.url, NUXT_API_URL: api.url };
  const server = spawn(node24, ['.output/server/index.mjs'], { cwd: folder, env });
  onTestFinished(() => void server.kill('SIGKILL'));
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output).toContain('Listening');

  const url = `http://127.0.0.1:${port}`;
  /** A page as the server sends it: its status, its HTML, and that with its headers. */
  async function render(path, user?) {
    const response = await fetch(url + path, {
      headers: { accept: 'text/html', ...(user && { cookie: `session=${user}` }) },
    });
    const html = await response.text();
    return { status: response.status, html, whole: `${[...response.headers]}\n${html}` };
  }
  return { url, api, render };
}
