import { InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { apiMutation, openapi } from 'keyweave';
import { deferred, tick } from '../../support/async';

/**
 * A real `QueryClient` and a real client whose requests all wait until the test answers them, so that a test
 * chooses the order of events and never races a timer.
 */
export function heldNetwork({ prefix, ...config } = {}) {
  const requests = [];
  const fetch = (url, { method, signal, body }) => {
    const { promise, resolve, reject } = deferred();
    const request = { name: `${method} ${url}`, url, body, isOpen: true };
    request.respond = (data, status = 200) => ((request.isOpen = false), resolve(Response.json(data, { status })));
    signal?.addEventListener('abort', () => ((request.isOpen = false), reject(signal.reason)));
    requests.push(request);
    return promise;
  };
  const api = openapi('', { fetch, prefix });
  const queries = { retry: false, staleTime: Infinity, gcTime: Infinity };
  const client = new QueryClient({ ...config, defaultOptions: { queries, ...config.defaultOptions } });
  const open = () => requests.filter(({ isOpen }) => isOpen);

  return {
    api,
    client,
    open,
    sent: () => requests.map(({ name }) => name),
    waiting: () => open().map(({ name }) => name),
    listeners: () => client.getQueryCache().listeners.size,

    /** Answers the oldest open request of this name, and lets all that follows happen. */
    async answer(name, data = null, status = 200) {
      await tick();
      const request = open().find((each) => each.name === name);
      if (!request) throw new Error(`${name} is not waiting; these are: ${open().map((each) => each.name)}`);
      request.respond(data, status);
      await tick();
    },

    /** Makes a query active, with `data` already cached if it is given. */
    watch(query, data?) {
      if (data !== undefined) client.setQueryData(query.queryKey, data);
      const observer = new (query.getNextPageParam ? InfiniteQueryObserver : QueryObserver)(client, query);
      // What a framework would render: the result once the tick in which it changed has ended.
      const rendered = [];
      const read = () => observer.getCurrentResult().data;
      const stop = observer.subscribe(() => queueMicrotask(() => rendered.push(read())));
      return { observer, read, rendered, stop };
    },

    /** Starts a write. `done` gives its result or its error. */
    write(descriptor, options?, variables?, toOptions = apiMutation) {
      const describe = typeof descriptor === 'function' ? descriptor : () => descriptor;
      const observer = new MutationObserver(client, toOptions(describe, options));
      const done = observer.mutate(variables).catch((error) => error);
      return { observer, done, status: () => observer.getCurrentResult().status };
    },
  };
}
