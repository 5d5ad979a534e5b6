/** Declares tasks and their comments, and gives the tasks. */
export function declareTasks({ library: { collection }, client, api }) {
  const tasks = collection(client, api.tasks.get)
    .createdBy(api.tasks.post, (data, id) => ({ id, done: false, count: 0, ...data }))
    .changedBy(
      (id) => api.tasks(id).bump.post,
      (task) => ({ ...task, count: task.count + 1 }),
    );
  collection(client, (id) => api.tasks(id).comments.get).createdBy(
    (id) => api.tasks(id).comments.post,
    (data, id, taskId) => ({ id, taskId, ...data }),
  );
  return tasks;
}

/** Opens a page with an outbox and a mounted list of tasks. */
export function openApp(browser, { declare = declareTasks, clientOptions, ...options } = {}) {
  const page = browser.open();
  const { MutationObserver, QueryClient, QueryObserver, apiMutation, createOutbox, openapi } = page.library;
  const api = openapi('', clientOptions);
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  const outbox = createOutbox(client, { name: 'ann', idempotencyHeader: 'Idempotency-Key', ...options });
  Object.assign(page, { api, client, outbox });
  declare(page);
  new QueryObserver(client, api.tasks.get.$query()).subscribe(() => {});

  return Object.assign(page, {
    list: () => client.getQueryData(api.tasks.get.$use()) ?? [],
    writes: () => outbox.writes.peek(),
    statuses: () => page.writes().map(({ status }) => status),

    /** Starts a write. What it gives gets a `result` or an `error` when the mutation settles. */
    write(method, input?, options?) {
      const mutation = { isPending: true };
      const described = apiMutation(() => method.$mutation(input), options);
      new MutationObserver(client, described).mutate().then(
        (result) => Object.assign(mutation, { isPending: false, result }),
        (error) => Object.assign(mutation, { isPending: false, error }),
      );
      return mutation;
    },
  });
}
