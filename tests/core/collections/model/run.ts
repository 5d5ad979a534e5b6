import { expect, vi } from 'vitest';
import { appOf, declareTasks, pagedTasks } from '../app';
import { heldInMemory } from '../held-server';
import { taskApi } from '../task-api';
import { checkComments, checkFrame, expectedOf, rowsOf } from './frames';
import { VIEWS } from './steps';

/** Plays a scenario and checks every frame. */
export async function run({ steps, echoes }) {
  const { db, handle } = taskApi();
  for (const task of db.tasks) task.tag = `t${task.id}`;
  const app = appOf(heldInMemory(handle));
  const { api, client, write } = app;
  const { tasks: collection } = declareTasks(client, api);

  const tasks = db.tasks.map((task) => ({ tag: task.tag, id: task.id, initial: { ...task }, writes: [] }));
  const writes = [];
  const queries = {
    all: api.tasks.get.$query(),
    open: api.tasks.get.$query({ query: { done: false } }),
    closed: api.tasks.get.$query({ query: { done: true } }),
    favourites: api.favourites.get.$query(),
    project: api.projects(1).get.$query(),
    own: api.tasks(1).get.$query(),
    paged: pagedTasks(api),
  };
  const views = {};
  const faults = [];
  const attempt = (check) => {
    try {
      check();
    } catch (fault) {
      faults.push(fault);
    }
  };

  function open(name) {
    const view = (views[name] = app.watch(queries[name]));
    const check = () => attempt(() => checkFrame(name, view.read(), tasks, collection.keyOf));
    view.stopChecking = view.observer.subscribe(() => isSteady && queueMicrotask(check));
  }

  /** A failure shows some microtasks after the model has noted it, so that step's frames are checked apart. */
  let isSteady = true;

  function start(task, model, descriptor, { retries }, options?) {
    const entry = { ...model, task, retries, number: writes.length };
    writes.push(entry);
    task.writes.push(entry);
    if (task.writes[0].kind === 'create' && task.writes[0].hasFailed) entry.hasFailed = true;
    const headers = { 'x-write': entry.number };
    entry.done = write(() => descriptor({ headers }), { retry: retries, retryDelay: 0, ...options }).done;
  }

  const pick = (list, which) => list[which % list.length];
  const writeOf = (request) => writes[request.headers['x-write']];

  /** A user acts on the tasks that they see, by the id that they saw first. */
  const onTask = (act) => (step) => {
    const task = pick(
      tasks.filter((each) => expectedOf(each).exists && each.id),
      step.which,
    );
    if (task) act(task, api.tasks(task.id), step);
  };

  const edit = (task, node, step, fields, options?) =>
    start(task, { kind: 'edit', fields }, (call) => node.patch.$mutation({ ...call, data: fields }), step, options);

  function apply(request) {
    if (request.result) return;
    const model = writeOf(request);
    if (model) {
      expect(request.url, "a draft's id was sent").not.toMatch(/-\d/);
      const lane = ({ kind }) => kind === 'comment';
      const earlier = model.task.writes.filter(
        (other) => other.number < model.number && !other.hasEnded && !other.hasFailed,
      );
      const blockers = earlier.filter(
        (other) => model.kind === 'remove' || other.kind === 'create' || lane(other) === lane(model),
      );
      expect(blockers, `${request.name} was sent out of turn`).toEqual([]);
    }
    const { status, body } = request.apply();
    if (!echoes || !model || status >= 400 || model.kind === 'comment') return;
    // The server pushes its own word of our write, ahead of the answer.
    const id = body?.id ?? Number(request.url.split('/')[2]);
    const kind = { create: 'created', remove: 'removed' }[model.kind] ?? 'changed';
    collection.receive(kind, structuredClone(db.tasks.find((task) => task.id === id) ?? { id }));
  }

  async function end(request, answer) {
    const model = writeOf(request);
    if (model && answer.status < 400) model.hasEnded = true;
    if (model && answer.status >= 400 && !model.retries--) {
      for (const each of model.kind === 'create' ? model.task.writes : [model]) each.hasFailed = true;
      isSteady = false;
    }
    request.end(answer);
    await app.quiet();
    isSteady = true;
    // A retry's pause is the only timer that matters.
    vi.runOnlyPendingTimers();
  }

  const onRequest = (act) => (step) => app.open().length && act(pick(app.open(), step.which));
  const answer = (request) => (apply(request), end(request, request.result));

  const actions = {
    create(step) {
      const data = { tag: `new${writes.length}`, title: 'new' };
      const task = { tag: data.tag, initial: { ...data, done: false, count: 0 }, writes: [] };
      tasks.push(task);
      start(task, { kind: 'create' }, (call) => api.tasks.post.$mutation({ ...call, data }), step);
      const shown = ['all', 'open'].flatMap((name) => views[name].read() ?? []);
      task.id = shown.find(({ tag }) => tag === task.tag)?.id;
    },
    rename: onTask((task, node, step) => edit(task, node, step, { title: `title ${writes.length}` })),
    toggle: onTask((task, node, step) => {
      // A record can join a list only if another has its row.
      task.mayBeUnlisted ||= !views.all.read() || isSetAside();
      edit(task, node, step, { done: !expectedOf(task).done });
    }),
    bump: onTask((task, node, step) => {
      const query = step.isQuiet ? { quiet: 1 } : undefined;
      start(task, { kind: 'bump' }, (call) => node.bump.post.$mutation({ ...call, query }), step);
    }),
    remove: onTask((task, node, step) => {
      start(task, { kind: 'remove' }, (call) => node.delete.$mutation(call), step);
    }),
    comment: onTask((task, node, step) => {
      const text = `comment ${writes.length}`;
      task.comments ??= app.watch(node.comments.get.$query());
      start(task, { kind: 'comment', text }, (call) => node.comments.post.$mutation({ ...call, data: { text } }), step);
    }),
    renameByHand: onTask((task, node, step) => {
      const title = `by hand ${writes.length}`;
      const rename = (row) => (row.tag === task.tag ? { ...row, title } : row);
      const optimistic = (_, patch) => patch(queries.all, (list) => list.map(rename), { exact: true });
      task.wasPatchedByHand = true;
      const hadData = !!views.all.read();
      edit(task, node, step, { title }, { optimistic });
      if (hadData) expect(views.all.read().find(({ tag }) => tag === task.tag)?.title ?? title).toBe(title);
    }),
    apply: onRequest(apply),
    answer: onRequest(answer),
    refuse: onRequest((request) => !request.result && end(request, { status: 422, body: {} })),
    refetch: ({ view }) => void views[view].observer.refetch(),
    nextPage: () => void views.paged.observer.fetchNextPage(),
    cancel: ({ view }) => client.cancelQueries({ queryKey: queries[view].queryKey, exact: true }),
    reopen({ view }) {
      views[view].stop();
      views[view].stopChecking();
      client.removeQueries({ queryKey: queries[view].queryKey, exact: true });
      open(view);
    },
    otherUser({ which, creates }) {
      const notes = `notes ${db.nextId++}`;
      if (creates) {
        const { body } = handle('POST', '/tasks', { tag: notes });
        tasks.push({ tag: notes, id: body.id, initial: body, writes: [], mayBeUnlisted: true });
        return collection.receive('created', body);
      }
      const task = pick(tasks.slice(0, 3), which);
      if (handle('PATCH', `/tasks/${task.id}`, { notes }).status !== 200) return;
      // A push waits where it might be about a record that a create under way has made.
      task.mayBeUnlisted ||= !views.all.read();
      task.initial.notes = notes;
      collection.receive('changed', { id: task.id, notes });
    },
  };

  /** Under a hand-written patch, fresh data is set aside. */
  const isSetAside = () => tasks.some((task) => task.wasPatchedByHand);

  async function play(act) {
    await act();
    await app.quiet();
    if (faults.length) throw faults[0];
    for (const name of VIEWS) checkFrame(name, views[name].read(), tasks, collection.keyOf);
    for (const task of tasks) checkComments(task, task.comments?.read());
  }

  async function drain() {
    while (app.open().length) await play(() => answer(app.open()[0]));
  }

  for (const name of VIEWS) open(name);
  await drain();
  for (const step of steps) await play(() => actions[step.do](step));
  await drain();

  // One more write outdates every view, also those whose read was refused or cancelled.
  await play(() => actions.create({ retries: 0 }));
  await drain();
  for (const each of writes) expect((await each.done) instanceof Error, 'how a write ended').toBe(!!each.hasFailed);
  for (const name of VIEWS) {
    const { status, body } = handle(
      'GET',
      {
        all: '/tasks',
        open: '/tasks?done=false',
        closed: '/tasks?done=true',
        favourites: '/favourites',
        project: '/projects/1',
        own: '/tasks/1',
        paged: '/tasks',
      }[name],
    );
    if (status !== 200) continue;
    const rows = rowsOf(name, views[name].read());
    const truth = name === 'paged' ? body.slice(0, rows.length) : rowsOf(name, body);
    expect(rows, `${name} at the end`).toEqual(truth);
  }
}
