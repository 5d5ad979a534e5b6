import { escape, generateHydrationScript, renderToStream, ssr, ssrHydrationKey } from '@solidjs/web';
import { QueryClient } from '@tanstack/solid-query';
import { clientOptions, createSession } from '../session';
import { homePage } from './home-page';

export { watchers } from '../session';

const Button = ({ text }) => ssr(['<button', '>', '</button>'], ssrHydrationKey(), () => escape(text()));

export async function render(baseUrl, user) {
  const [queryClient, session] = [new QueryClient(clientOptions), createSession(baseUrl, user)];
  const body = await renderToStream(() => homePage(queryClient, session, Button));
  return { queryClient, body, head: generateHydrationScript() };
}
