import { taskApi } from '../collections/task-api';

/**
 * The task API, with a list of the writes that it has applied. It honours `Idempotency-Key`: a write whose key it has
 * seen gets the first one's answer, and is not applied.
 */
export function countingApi(titles?) {
  const { db, handle: apply } = taskApi(titles);
  const answers = new Map();
  const applied = [];

  function handle(method, url, data, headers = {}) {
    if (method === 'GET') return apply(method, url, data);
    const key = headers['idempotency-key'];
    if (answers.has(key)) return answers.get(key);
    const answer = apply(method, url, data);
    if (answer.status < 300) applied.push({ name: `${method} ${url}`, data });
    if (key) answers.set(key, answer);
    return answer;
  }

  return { db, applied, handle };
}
