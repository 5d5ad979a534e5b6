import { MutationObserver, QueryClient } from '@tanstack/query-core';
import { apiMutation, collection, stream } from 'keyweave';
import { expect, test, vi } from 'vitest';
import { json } from '../../support/server.js';
import { content, list, object, served, string } from '../generated.js';

const FORM = 'application/x-www-form-urlencoded';
const note = object({ id: { type: 'integer' }, title: string });
const ids = { in: 'query', name: 'ids', explode: false, schema: list() };

const paths = {
  '/books/{book}/notes/': { get: { parameters: [ids] }, post: { requestBody: content({ [FORM]: note }) } },
  '/books/{book}/notes/{id}/': { patch: { requestBody: content({ 'application/merge-patch+json': note }) } },
};

const nodes = {
  dots: {
    notes: (api, book) => api.books(book).notes,
    note: (api, book, id) => api.books(book).notes(id),
  },
  $path: {
    notes: (api, book) => api.$path('/books/{book}/notes/', { book }),
    note: (api, book, id) => api.$path('/books/{book}/notes/{id}/', { book, id }),
  },
};

test.each(Object.keys(nodes))(
  "by %s, a collection's draft is edited at once, and sent as the document says",
  async (way) => {
    const at = nodes[way];
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const answer = ({ method }, response) =>
      method === 'GET' ? json(response, []) : released.then(() => json(response, { id: 9, book: 3 }));
    const { api, server } = await served(paths, { answer });
    const client = new QueryClient();
    collection(client, (book) => at.notes(api, book).get).createdBy(
      (book) => at.notes(api, book).post,
      (data, id, book) => ({ id, book, ...data }),
    );
    const write = (descriptor) =>
      new MutationObserver(
        client,
        apiMutation(() => descriptor),
      ).mutate();
    const query = at.notes(api, 3).get.$query();
    const rows = () => client.getQueryData(query.queryKey);
    await client.fetchQuery(query);

    const created = write(at.notes(api, 3).post.$mutation({ data: { title: 'a b' } }));
    await vi.waitFor(() => expect(rows()).toMatchObject([{ book: 3, title: 'a b' }]), 20_000);
    const changed = write(at.note(api, 3, rows()[0].id).patch.$mutation({ data: { title: 'c' } }));
    await vi.waitFor(() => expect(rows()).toMatchObject([{ book: 3, title: 'c' }]), 20_000);
    release();
    await Promise.all([created, changed]);

    const writes = server.requests.filter(({ method }) => method !== 'GET');
    expect(writes.map(({ url, headers, text }) => [url, headers['content-type'], text])).toEqual([
      ['/books/3/notes/', FORM, 'title=a%20b'],
      ['/books/3/notes/9/', 'application/merge-patch+json', '{"title":"c"}'],
    ]);
  },
);

test.each([
  ['text/event-stream', 'data: {"id":1}\n\n'],
  ['application/jsonl', '{"id":1}\n'],
])('a stream of %s is asked for as the document says', async (type, body) => {
  const post = {
    parameters: [ids],
    requestBody: content({ [FORM]: note }),
    responses: { 200: content({ [type]: note }) },
  };
  const answer = (request, response) => response.writeHead(200, { 'content-type': type }).end(body);
  const { api, server } = await served({ '/feed/': { post } }, { answer });

  const items = [];
  for await (const { data } of stream(api.feed.post, { query: { ids: [1, 2] }, data: { title: 'a' } }))
    items.push(data);
  expect(items).toEqual([{ id: 1 }]);
  expect(server.requests).toMatchObject([{ url: '/feed/?ids=1,2', text: 'title=a' }]);
});
