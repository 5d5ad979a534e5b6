import { Suspense } from 'solid-js';
import { generateHydrationScript, hydrate, renderToStringAsync } from 'solid-js/web';
import { pageOf } from './solid-page';

export async function render(baseUrl) {
  return { body: await renderToStringAsync(pageOf(baseUrl, Suspense)), head: generateHydrationScript() };
}

export const resume = (element) => void hydrate(pageOf('', Suspense), element);
