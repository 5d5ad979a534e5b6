import { countingApi } from '../counting-api';
import { openApp } from '../simulation/app';
import { createBrowser } from '../simulation/browser';

// A user with some tabs, an unreliable server, and a history of what each has seen. Every write has a `tag` in its data.

const HOUR = 3_600_000;

export function createWorld(loadPage, { seed, hasHeader }) {
  const api = countingApi();
  /** By tag. */
  const writes = [];
  const answeredKeys = new Set();
  let clock = 0;

  /** What the server does in place of a plain answer. `apply` commits the write. */
  const MISHAPS = [
    () => undefined,
    (apply) => void apply(),
    (apply) => (apply(), { status: 502 }),
    () => ({ status: 500 }),
    () => ({ status: 503 }),
    () => ({ status: 429, headers: { 'retry-after': '5' } }),
    () => ({ status: 401 }),
    (apply, isRepeat) => (isRepeat ? apply() : { status: 422 }),
  ];

  function serve({ method, path, data, headers }) {
    if (method === 'GET') return api.handle(method, path);
    const write = writes[data.tag];
    const key = headers['idempotency-key'];
    write.paths.push(path);

    function apply() {
      const before = api.applied.length;
      const answer = api.handle(method, path, data, headers);
      if (api.applied.length > before) write.appliedAt.push(++clock);
      if (answer.status === 201) write.recordId = answer.body.id;
      if (answer.status === 404) write.isRefused = true;
      if (key) answeredKeys.add(key);
      return answer;
    }
    const answer = random() < world.mishapRate ? random.pick(MISHAPS)(apply, answeredKeys.has(key)) : apply();
    if (answer?.status === 422) write.isRefused = true;
    return answer;
  }

  const browser = createBrowser(loadPage, serve, seed);
  const { random, scheduler, storage } = browser;

  function open() {
    const page = openApp(browser, hasHeader ? {} : { idempotencyHeader: undefined });
    page.library.effect(() => {
      for (const { data, stored, status } of page.outbox.writes.value) {
        if (page.isDead) return;
        const write = writes[data.tag];
        if (stored) write.storedAt ??= ++clock;
        write.statuses.add(status);
      }
    });
    return page;
  }

  /** `task` is a row of the page's list. A draft's or a created row's `origin` is the tag of its create. */
  function write(page, type, task?) {
    const tag = writes.length;
    const node = task && page.api.tasks(task.id);
    const [method, data] = {
      create: () => [page.api.tasks.post, { origin: tag }],
      comment: () => [node.comments.post],
      edit: () => [node.patch, { title: `edit ${tag}` }],
      bump: () => [node.bump.post],
      remove: () => [node.delete],
    }[type]();
    const record = task && (writes[task.origin] ?? task.id);
    const made = {
      tag,
      type,
      page,
      record,
      madeAt: ++clock,
      paths: [],
      appliedAt: [],
      statuses: new Set(),
      repeats: 0,
    };
    // Fresh data may show a record beside its draft, and no client can know that the two are one.
    made.isToTwin = task?.id > 0 && page.writes().some(({ data }) => data.tag === task.origin);
    writes.push(made);
    // No user makes two writes in one millisecond.
    scheduler.now++;
    made.mutation = page.write(method, { data: { tag, ...data } });
  }

  function retry(page, { id, data, status }) {
    const write = writes[data.tag];
    if (status === 'unsure') write.repeats++;
    if (status === 'failed') write.isRequeued = true;
    void page.outbox.retry(id);
  }

  function discard(page, { id, data }) {
    const write = writes[data.tag];
    write.discards = (write.discards ?? 0) + 1;
    void page.outbox.discard(id).then((isDiscarded) => {
      if (!isDiscarded) write.discards--;
      else if (!write.paths.length) write.mustNotArrive = true;
    });
  }

  /** Mends all, and has a user send again what is unsure, until nothing more happens. */
  async function settle() {
    world.mishapRate = 0;
    storage.isFull = false;
    for (const page of browser.pages) page.isFrozen = false;
    browser.setOnline(true);
    await scheduler.pass(HOUR / 60);
    const last = open();
    for (let round = 0; round <= writes.length; round++) {
      await scheduler.pass(HOUR / 20);
      const pending = browser.pages.flatMap((page) => page.writes().map((listed) => [page, listed]));
      if (pending.every(([, { status }]) => status === 'failed')) break;
      for (const page of browser.pages) void page.outbox.retry();
      for (const [page, listed] of pending) {
        if (listed.status === 'unsure' && (page === last || !listed.stored)) retry(page, listed);
      }
    }
    return last;
  }

  const world = { browser, db: api.db, writes, hasHeader, mishapRate: 0, open, write, retry, discard, settle };
  return world;
}
