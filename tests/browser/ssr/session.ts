import { openapi, signal } from 'keyweave';

/** Counts the watchers of a signal that all renders share, as one at module level is. */
export const watchers = { count: 0 };
export const theme = signal('dark', { watched: () => watchers.count++, unwatched: () => watchers.count-- });

/** What belongs to one request on the server, or to the page in the browser. */
export function createSession(baseUrl, user) {
  const topic = signal('news');
  return { api: openapi(baseUrl, { apiKey: user }), topic, setTopic: (next) => (topic.value = next) };
}

export const clientOptions = { defaultOptions: { queries: { staleTime: 60_000 } } };
export const paging = { initialPageParam: 1, getNextPageParam: () => undefined };
