import { onlineManager } from '@tanstack/query-core';
import { TanstackQueryDevtools } from '@tanstack/query-devtools';
import { queryClient } from '../shared/clients.js';

export function mountDevtools(root: HTMLElement): void {
  new TanstackQueryDevtools({
    client: queryClient,
    onlineManager,
    queryFlavor: 'Query',
    version: '5',
    buttonPosition: 'relative',
  }).mount(root);
}
