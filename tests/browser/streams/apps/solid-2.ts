import { generateHydrationScript, hydrate, renderToStream } from '@solidjs/web';
import { Loading } from 'solid-js';
import { pageOf } from './solid-page';

export async function render(baseUrl) {
  return { body: await renderToStream(pageOf(baseUrl, Loading)), head: generateHydrationScript() };
}

export const resume = (element) => void hydrate(pageOf('', Loading), element);
