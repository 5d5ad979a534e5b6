import { QueryClient } from '@tanstack/solid-query';
import { generateHydrationScript, renderToStringAsync } from 'solid-js/web';
import { clientOptions, createSession } from '../session';
import { HomePage } from './home-page';

export { watchers } from '../session';

export async function render(baseUrl, user) {
  const [queryClient, session] = [new QueryClient(clientOptions), createSession(baseUrl, user)];
  const body = await renderToStringAsync(() => <HomePage queryClient={queryClient} session={session} />);
  return { queryClient, body, head: generateHydrationScript() };
}
