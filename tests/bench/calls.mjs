// What a client adds to a request, through a `fetch` that answers from memory.

import assert from 'node:assert/strict';
import { hc } from 'hono/client';
import { openapi, papi } from 'keyweave';
import { createFetch } from 'ofetch';
import createClient from 'openapi-fetch';
import { printTable } from './table.mjs';
import { bestTimes, geometricMean } from './timing.mjs';

const BASE = 'http://localhost/api';
const post = { id: 5, title: 'A title of some length', done: false, tags: ['one', 'two'] };
const answer = JSON.stringify(post);

let sent;
async function fetch(...args) {
  sent = args;
  return new Response(answer, { headers: { 'content-type': 'application/json' } });
}

async function jsonOf(response) {
  if (!response.ok) throw new Error(`Status ${response.status}`);
  return response.json();
}

const callsOf = (api) => ({
  get: (id, query) => api.posts(id).get({ query }),
  post: (data) => api.posts.post({ data }),
});
const hono = hc(BASE, { fetch });
const ofetch = createFetch({ fetch, defaults: { baseURL: BASE } });
const openapiFetch = createClient({ baseUrl: BASE, fetch });
const definition = papi(BASE).path('posts', (p) => p.post(post, (e) => e.bodyReq(post)).slug((p) => p.get(post)));

const clients = {
  'by hand': {
    get: async (id, query) =>
      jsonOf(await fetch(`${BASE}/posts/${encodeURIComponent(id)}?${new URLSearchParams(query)}`)),
    post: async (data) =>
      jsonOf(
        await fetch(`${BASE}/posts`, {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify(data),
        }),
      ),
  },
  'keyweave `openapi`': callsOf(openapi(BASE, { fetch })),
  'keyweave `papi`': callsOf(definition.build({ fetch })),
  'hono/client': {
    get: async (id, query) => jsonOf(await hono.posts[':id'].$get({ param: { id: `${id}` }, query })),
    post: async (json) => jsonOf(await hono.posts.$post({ json })),
  },
  ofetch: {
    get: (id, query) => ofetch(`/posts/${encodeURIComponent(id)}`, { query }),
    post: (body) => ofetch('/posts', { method: 'POST', body }),
  },
  'openapi-fetch': {
    get: async (id, query) => (await openapiFetch.GET('/posts/{id}', { params: { path: { id }, query } })).data,
    post: async (body) => (await openapiFetch.POST('/posts', { body })).data,
  },
};

const workloads = {
  GET: {
    call: (client, id) => client.get(id, { page: 2, q: 'text' }),
    request: ['GET', `${BASE}/posts/7?page=2&q=text`, null, ''],
  },
  POST: { call: (client) => client.post(post), request: ['POST', `${BASE}/posts`, 'application/json', answer] },
};

const results = [];
for (const { call, request } of Object.values(workloads)) {
  const contenders = {};
  for (const [name, client] of Object.entries(clients)) {
    assert.deepEqual(await call(client, 7), post, name);
    const made = new Request(...sent);
    assert.deepEqual([made.method, made.url, made.headers.get('content-type'), await made.text()], request, name);
    contenders[name] = async (count) => {
      for (let id = 0; id < count; id++) assert.equal((await call(client, id)).id, post.id);
    };
  }
  results.push(await bestTimes(contenders, { rounds: 150, count: 300 }));
}

printTable(
  'Time of one call over the same by hand:',
  ['client', ...Object.keys(workloads), 'mean', 'mean, µs'],
  Object.keys(clients).map((name) => {
    const ratios = results.map((times) => times[name] / times['by hand']);
    return [
      name,
      ...[...ratios, geometricMean(ratios)].map((ratio) => ratio.toFixed(2)),
      geometricMean(results.map((times) => times[name])).toFixed(1),
    ];
  }),
);
