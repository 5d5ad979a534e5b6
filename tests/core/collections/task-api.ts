/**
 * A REST API of tasks and their comments, with no transport. `handle` applies a request and gives its answer.
 *
 *   /tasks?done=&page=   /tasks/:id   /tasks/:id/finish   /tasks/:id/bump   /tasks/:id/comments   /tasks/:id/comments/:id
 *   /tasks/search   /tasks/finish-all   /tasks/completed   /favourites   /projects/1
 */
export function taskApi(titles = ['a', 'b', 'c']) {
  const newTask = (id, data) => ({ id, title: '', done: false, count: 0, ...data });
  const db = {
    tasks: titles.map((title, index) => newTask(index + 1, { title })),
    comments: [],
    nextId: 100,
    pageSize: 2,
  };
  const ok = (body, status = 200, headers = {}) => ({ status, headers, body: structuredClone(body) });
  const MISSING = { status: 404, body: { message: 'Not found' } };

  function listTasks(query) {
    const done = query.get('done');
    const found = db.tasks.filter((task) => !done || done === `${task.done}`);
    if (!query.has('after')) return found;
    const rest = found.filter((task) => task.id > Number(query.get('after')));
    const items = rest.slice(0, db.pageSize);
    return { items, hasMore: rest.length > items.length };
  }

  function create(rows, row, path) {
    rows.push(row);
    return ok(row, 201, { location: `${path}/${row.id}` });
  }

  function onRecord(rows, record, method, data) {
    if (!record) return MISSING;
    if (method === 'DELETE') return (rows.splice(rows.indexOf(record), 1), ok(undefined, 204));
    return ok(method === 'GET' ? record : Object.assign(record, data));
  }

  function handle(method, url, data) {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const [, root, id, action, childId] = pathname.split('/');
    if (root === 'favourites') return ok(db.tasks.filter((task) => task.id % 2));
    if (root === 'projects') return ok({ id: Number(id), tags: ['x'], board: { tasks: db.tasks } });
    if (root !== 'tasks') return MISSING;

    if (!id)
      return method === 'GET' ? ok(listTasks(searchParams)) : create(db.tasks, newTask(db.nextId++, data), pathname);
    if (id === 'search') return ok({ hits: db.tasks.length });
    if (id === 'finish-all') return (db.tasks.forEach((task) => (task.done = true)), ok(undefined, 204));
    if (id === 'completed') return ((db.tasks = db.tasks.filter((task) => !task.done)), ok(undefined, 204));

    const task = db.tasks.find((each) => `${each.id}` === id);
    if (!action || !task) return onRecord(db.tasks, task, method, data);
    if (action === 'finish') return ok(Object.assign(task, { done: true }));
    if (action === 'bump') return (task.count++, searchParams.has('quiet') ? ok(undefined, 204) : ok(task));

    const comments = db.comments.filter((comment) => comment.taskId === task.id);
    if (childId)
      return onRecord(
        db.comments,
        comments.find((each) => `${each.id}` === childId),
        method,
        data,
      );
    return method === 'GET'
      ? ok(comments)
      : create(db.comments, { id: db.nextId++, taskId: task.id, ...data }, pathname);
  }

  return { db, handle };
}
