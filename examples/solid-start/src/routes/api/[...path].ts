import type { APIEvent } from '@solidjs/start/server';
import { proxyRequest } from 'nitro/h3';
import { apiUrl } from '~/api-url';

/** Gives the browser the API on the page's own origin, so that one cookie serves both. */
function forward({ nativeEvent }: APIEvent) {
  const { pathname, search } = nativeEvent.url;
  return proxyRequest(nativeEvent, apiUrl() + pathname.slice('/api'.length) + search);
}

export const GET = forward;
export const POST = forward;
export const PUT = forward;
export const PATCH = forward;
export const DELETE = forward;
