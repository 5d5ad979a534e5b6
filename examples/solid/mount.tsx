import { QueryClientProvider } from '@tanstack/solid-query';
import { render } from 'solid-js/web';
import { queryClient } from '../shared/clients.js';
import { TaskBoard } from './TaskBoard.jsx';

export function mountSolid(root: Element): void {
  render(
    () => (
      <QueryClientProvider client={queryClient}>
        <TaskBoard />
      </QueryClientProvider>
    ),
    root,
  );
}
