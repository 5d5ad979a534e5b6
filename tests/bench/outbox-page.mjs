// The page that outbox.mjs measures.

import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { apiMutation, collection, createOutbox, effect, openapi } from 'keyweave';

let isOnline = false;
Object.defineProperty(globalThis.navigator, 'onLine', { get: () => isOnline });

const tasks = [{ id: 1, n: -1 }];
let arrived = 0;

async function serve(_, { method, body }) {
  if (method === 'GET') return Response.json(tasks);
  const { n } = JSON.parse(body);
  if (n !== arrived++) throw new Error('A write is out of order.');
  if (method === 'POST') tasks.push({ id: n + 2, n });
  else tasks[0].n = n;
  return Response.json(tasks.at(-1));
}

const api = openapi('/api', { fetch: serve });
const client = new QueryClient();
collection(client, api.tasks.get).createdBy(api.tasks.post, (data, id) => ({ id, ...data }));
const list = new QueryObserver(client, api.tasks.get.$query());
list.subscribe(() => {});

const open = () => createOutbox(client, { name: 'bench', idempotencyHeader: 'Idempotency-Key' });
const until = (isReached) => new Promise((resolve) => effect(() => void (isReached() && resolve())));

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

globalThis.store = async (workload, count) => {
  const { ready, writes } = open();
  await Promise.all([ready, list.refetch()]);
  const method = workload === 'creates' ? api.tasks.post : api.tasks(1).patch;
  const options = apiMutation((n) => method.$mutation({ data: { n } }));
  return timeOf(() => {
    for (let n = 0; n < count; n++) void new MutationObserver(client, options).mutate(n);
    return until(() => writes.value.length === count && writes.value.every(({ stored }) => stored));
  });
};

globalThis.restoreAndSend = async (count) => {
  await list.refetch();
  let outbox;
  const restore = await timeOf(() => (outbox = open()).ready);
  if (list.getCurrentResult().data.at(-1).n !== count - 1) throw new Error('The last write is not shown.');

  const send = await timeOf(() => {
    isOnline = true;
    void outbox.retry();
    return until(() => !outbox.writes.value.length);
  });
  if (arrived !== count) throw new Error('A write was lost or repeated.');
  return { restore, send };
};
