import type { Task } from './api.js';
import { tasks } from './collections.js';

interface PagingState {
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  isPlaceholderData: boolean;
  isPaused: boolean;
}

/** What the button under the tasks says. */
export function moreLabel({ hasNextPage, isFetchingNextPage, isPlaceholderData, isPaused }: PagingState): string {
  if (!hasNextPage && !isPlaceholderData) return 'No more tasks';
  if (isPaused) return 'Waiting for the network…';
  return isFetchingNextPage || isPlaceholderData ? 'Loading…' : 'Load more';
}

/** What stands in for data that has not come. Offline, TanStack pauses its query. */
export const loadingLabel = (subject: string, isPaused: boolean): string =>
  isPaused ? `The ${subject} will load when you are online.` : `Loading ${subject}…`;

export const taskHeading = (task: Task): string =>
  `${tasks.isDraft(task) ? 'New task' : `Task ${task.id}`} · ${task.done ? 'Done' : 'Open'}`;
