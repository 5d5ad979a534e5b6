import { signal, type Middleware } from 'keyweave';
import { each, h } from '../plain/dom.js';

interface LoggedRequest {
  id: number;
  method: string;
  url: string;
  outcome: number | 'pending' | 'aborted' | 'failed';
}

const KEPT = 100;
let lastId = 0;

/** Newest first. */
export const requests = signal<LoggedRequest[]>([]);

/** Inside `bearer`, this sees each attempt: a 401, and then its replay. */
export const logRequest: Middleware = async (request, next) => {
  const id = ++lastId;
  const { method, url } = request;
  requests.value = [{ id, method, url, outcome: 'pending' }, ...requests.peek().slice(0, KEPT - 1)];

  function end(outcome: LoggedRequest['outcome']): void {
    requests.value = requests.peek().map((logged) => (logged.id === id ? { ...logged, outcome } : logged));
  }

  try {
    const response = await next(request);
    end(response.status);
    return response;
  } catch (error) {
    end(request.signal?.aborted ? 'aborted' : 'failed');
    throw error;
  }
};

export function mountRequestLog(list: Element): void {
  each(
    list,
    () => requests.value,
    ({ id }) => id,
    (request) => {
      const { method, url } = request.value;
      const outcome = h('span', { className: 'outcome' });
      request.subscribe((logged) => (outcome.textContent = outcome.dataset.outcome = String(logged.outcome)));
      return h('li', {}, h('b', {}, method), ' ', h('span', {}, url), ' ', outcome);
    },
  );
}
