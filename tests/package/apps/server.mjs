import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { papi } from 'keyweave';

const titles = ['First'];

const server = createServer(async (request, response) => {
  if (request.url !== '/posts') return response.writeHead(404).end('{"reason":"missing"}');
  if (request.method === 'POST') titles.push((await json(request)).title);
  response.end(JSON.stringify(titles));
});
await once(server.listen(0, '127.0.0.1'), 'listening');

/** The API of a server on loopback. */
export const definition = papi(`http://127.0.0.1:${server.address().port}`).path('posts', (p) =>
  p
    .get([''])
    .post([''], (e) => e.bodyReq({ title: '' }))
    .slug((p) => p.get('')),
);

/** Prints what an app saw, and ends it. */
export function report(result) {
  process.stdout.write(JSON.stringify(result), () => process.exit());
}

/** Resolves once `condition` holds. */
export async function until(condition) {
  const deadline = Date.now() + 15_000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}
