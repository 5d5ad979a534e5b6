import { deferred, tick } from '../../support/async';
import { json, serve } from '../../support/server';

// A server that holds every request until the test lets it go, in two steps: `apply` runs it, and `answer` sends the
// result. So a test chooses the order of all events, and never races a timer.

function holding(handle) {
  const requests = [];

  /** `deliver` gets the answer, or nothing for a connection that is to be cut. */
  function receive({ method, url, text, headers }, deliver) {
    const data = text && /json/.test(headers['content-type']) ? JSON.parse(text) : undefined;
    const request = {
      name: `${method} ${url}`,
      method,
      url,
      data,
      headers,
      isOpen: true,
      result: undefined,
      apply: () => (request.result ??= handle(method, url, data)),
      end(answer) {
        request.isOpen = false;
        deliver(answer);
      },
    };
    requests.push(request);
    return request;
  }

  const open = () => requests.filter(({ isOpen }) => isOpen);
  return { receive, requests, open };
}

/** What a test does to held requests. `quiet` waits until all that the last step has set off has happened. */
function controls({ requests, open }, quiet) {
  async function find(name) {
    await quiet();
    const request = open().find((each) => each.name === name);
    if (!request) throw new Error(`${name} is not waiting; these are: ${open().map((each) => each.name)}`);
    return request;
  }

  async function end(name, answerOf) {
    const request = await find(name);
    request.end(answerOf(request));
    await quiet();
  }

  return {
    requests,
    open,
    quiet,
    /** The names of all requests so far, and of those that have no answer yet. */
    sent: async () => (await quiet(), requests.map(({ name }) => name)),
    waiting: async () => (await quiet(), open().map(({ name }) => name)),
    /** Runs the oldest open request of this name, and keeps its answer back. */
    apply: async (name) => void (await find(name)).apply(),
    /** Runs it unless that has happened, and answers. `changes` replace the status, headers or body. */
    answer: (name, changes?) => end(name, (request) => ({ ...request.apply(), ...changes })),
    /** Refuses it, unapplied. */
    refuse: (name, status = 422) => end(name, () => ({ status, body: { message: 'Refused' } })),
    /** Cuts its connection. */
    cut: (name) => end(name, () => undefined),
    /** Answers all that is open, and all that follows from that. */
    async drain() {
      for (await quiet(); open().length; await quiet()) open()[0].end(open()[0].apply());
    },
  };
}

/** On loopback. Give the client its `url` and its `fetch`, by which it knows what is still on its way. */
export async function heldServer(handle) {
  const held = holding(handle);
  const calls = new Map();
  // A test may put `countedFetch` in the global one's place.
  const send = fetch;
  let count = 0;

  const server = await serve((incoming, response) => {
    const call = calls.get(incoming.headers['x-call']);
    if (!call) return;
    call.request = held.receive(incoming, (answer) => {
      if (!answer) return response.destroy();
      if (answer.body === undefined) return response.writeHead(answer.status, answer.headers).end();
      json(response, answer.body, answer.status, answer.headers);
    });
  });

  async function countedFetch(url, init) {
    const id = `${count++}`;
    const call = {};
    calls.set(id, call);
    try {
      const headers = new Headers(init.headers);
      headers.set('x-call', id);
      const response = await send(url, { ...init, headers });
      return new Response((await response.text()) || null, response);
    } finally {
      if (call.request) call.request.isOpen = false;
      calls.delete(id);
    }
  }

  async function quiet() {
    do await tick();
    while ([...calls.values()].some(({ request }) => !request?.isOpen));
    await tick();
    if ([...calls.values()].some(({ request }) => !request?.isOpen)) await quiet();
  }

  return { ...controls(held, quiet), url: server.url, fetch: countedFetch };
}

/** The same in memory, for a model test's thousands of requests. */
export function heldInMemory(handle) {
  const held = holding(handle);

  function fetch(url, { method, body, headers, signal }) {
    const { promise, resolve, reject } = deferred();
    const request = held.receive({ method, url, text: body, headers: Object.fromEntries(headers) }, (answer) => {
      if (!answer) return reject(new TypeError('fetch failed'));
      resolve(new Response(answer.body === undefined ? null : JSON.stringify(answer.body), answer));
    });
    signal?.addEventListener('abort', () => ((request.isOpen = false), reject(signal.reason)));
    return promise;
  }

  return { ...controls(held, tick), url: '', fetch };
}
