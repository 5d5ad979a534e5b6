import { keepPreviousData } from '@tanstack/query-core';
import { signal, type FullResponse, type Pages, type QueryDescriptor } from 'keyweave';
import type { Task } from './api.js';
import { api } from './clients.js';

/** A page comes with its headers, since `Link` tells whether another follows. */
export type TaskPage = FullResponse<Task[]>;

export const search = signal('');

/** For when a task is added, which a search might hide. */
export const clearSearch = (): void => void (search.value = '');

/** One page of the current search. A hook that calls this follows `search`. */
export const taskPage = (page: number): QueryDescriptor<TaskPage> =>
  api.tasks.get.$query({ query: { page, search: search.value.trim() || undefined }, parse: 'full' });

export const taskPageOptions = {
  initialPageParam: 1,
  getNextPageParam: (last: TaskPage, _all: TaskPage[], page: number): number | undefined =>
    last.headers.link?.includes('rel="next"') ? page + 1 : undefined,
  // The last search's tasks stay until the next arrive. No write shows in that copy, so the panes make it inert.
  placeholderData: keepPreviousData,
  // A task that was added between two pages pushes another onto both.
  select: ({ pages }: Pages<TaskPage, number>): Task[] => [
    ...new Map(pages.flatMap((page) => page.data).map((task) => [task.id, task])).values(),
  ],
};

/** A second view of the same tasks. The collection's `matches` moves a task in and out of it. */
export const openTasks = (): QueryDescriptor<Task[]> => api.tasks.get.$query({ query: { done: false } });
