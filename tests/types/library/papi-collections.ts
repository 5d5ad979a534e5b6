// Collections of a client made by `papi`, with no annotation but the slugs'.
import { QueryClient } from '@tanstack/query-core';
import { collection } from 'keyweave';
import { useApiMutation } from 'keyweave/vue-query';
import { byPapi as api, type Edit } from '../cases/tasks.js';

const queryClient = new QueryClient();

export const tasks = collection(queryClient, api.tasks.get, {
  matches: (task, query) => !query.done || query.done === `${task.done}`,
  position: 'first',
})
  .createdBy(api.tasks.post, (data, id) => ({ id, done: false, notes: '', ...data }))
  .changedBy(
    (id: number) => api.tasks(id).finish.post,
    (task) => ({ ...task, done: true }),
  )
  .shownIn(api.me.favourites.get)
  .shownIn(
    (id: number) => api.projects(id).get,
    (project) => project.tasks,
  );

export const comments = collection(queryClient, (taskId: number) => api.tasks(taskId).comments.get).createdBy(
  (taskId: number) => api.tasks(taskId).comments.post,
  (data, id) => ({ id, ...data }),
);

export const useEdit = () => useApiMutation(({ id, ...data }: Edit) => api.tasks(id).patch.$mutation({ data }));

export const { keyOf, isDraft, find, receive, shownIn, createdBy, changedBy } = comments;
