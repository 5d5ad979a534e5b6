import { openapi } from 'keyweave';
import { deferred } from '../../support/async';
import { json, serve } from '../../support/server';

/** A small REST server of posts, whose answers a test can hold back or turn into failures. */
export async function startBackend(clientOptions?) {
  const posts = ['a', 'b', 'c', 'ab'].map((title, index) => ({ id: index + 1, title, next: index + 2 }));
  const gates = new Map();
  const backend = { posts, token: undefined };

  const server = await serve(async ({ method, url, path, query, text, headers }, response) => {
    const status = await gates.get(`${method} ${url}`)?.promise;
    const post = posts.find(({ id }) => path === `/posts/${id}`);
    if (backend.token && headers.authorization !== `Bearer ${backend.token}`) return json(response, {}, 401);
    if (status || (!post && path !== '/posts')) return json(response, {}, status ?? 404);
    if (method === 'PATCH') Object.assign(post, JSON.parse(text));
    if (method === 'POST') posts.push({ id: posts.length + 1, ...JSON.parse(text) });
    const found = posts.filter(({ title }) => title.includes(query.get('q') ?? ''));
    const page = Number(query.get('page'));
    json(response, post ?? (page ? found.slice(page * 2 - 2, page * 2) : found));
  });

  return Object.assign(backend, {
    url: server.url,
    api: openapi(server.url, clientOptions),
    requests: server.requests,
    sent: () => server.requests.map(({ method, url }) => `${method} ${url}`),
    /** Holds requests of this name until the returned function is called, with a status if they are to fail. */
    hold(name) {
      const gate = deferred();
      gates.set(name, gate);
      return (status?) => gate.resolve(status);
    },
  });
}
