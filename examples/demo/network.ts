// The offline switch. It does to this tab what a lost connection does, so the app needs no code for it: `navigator.onLine`
// turns false, the `offline` event fires, and requests fail. Only the page's own files still load, as from a service worker.
import { signal } from 'keyweave';

const STORAGE_KEY = 'demo:offline';

/** It lasts through a reload of this tab, and leaves other tabs alone. */
export const isSwitchedOff = signal(sessionStorage.getItem(STORAGE_KEY) === 'true');

/** For the demo's own requests. */
export const realFetch = fetch.bind(window);

let connection = new AbortController();
const cut = (): void => connection.abort(new TypeError('Failed to fetch'));
if (isSwitchedOff.value) cut();

window.fetch = (url, init) =>
  realFetch(url, { ...init, signal: AbortSignal.any([connection.signal, ...(init?.signal ? [init.signal] : [])]) });

Object.defineProperty(navigator, 'onLine', {
  get: () => !isSwitchedOff.peek() && Reflect.get(Navigator.prototype, 'onLine', navigator),
});

export function switchOff(isOff: boolean): void {
  isSwitchedOff.value = isOff;
  sessionStorage.setItem(STORAGE_KEY, `${isOff}`);
  if (isOff) cut();
  else connection = new AbortController();
  dispatchEvent(new Event(navigator.onLine ? 'online' : 'offline'));
}
