import { openapi, streamQuery } from 'keyweave';

/** The getters of a page: an endless feed, a feed that says nothing at first, and an answer that ends. */
export function queriesOf(baseUrl) {
  const api = openapi(baseUrl);
  const joined = { initial: '>', reduce: (text, { data }) => text + data };
  return [api.feed.get, api.quiet.get, api.chat.post].map((method) => () => streamQuery(method, joined));
}
