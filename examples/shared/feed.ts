// Follows the server's event stream, so that what others write shows here too, beneath this page's pending writes.
import { shape, signal, stream } from 'keyweave';
import type { FeedItem } from './api.js';
import { api, queryClient } from './clients.js';
import { attachments, comments, tasks } from './collections.js';

/** The server sends a comment line every 15 s, so a connection that is silent for this long is dead. */
const IDLE = 45_000;
const PAUSE_AFTER_FAILURE = 3000;

export const feedStatus = signal<'connecting' | 'live' | 'offline'>('connecting');

let hasGap = false;

function onLost(): void {
  hasGap = true;
  feedStatus.value = navigator.onLine ? 'connecting' : 'offline';
}

function onOpen(): void {
  feedStatus.value = 'live';
  // This server does not replay what was missed.
  if (hasGap) void queryClient.invalidateQueries();
}

function take(item: FeedItem): void {
  if (item.subject === 'feed') onOpen();
  if (item.subject === 'tasks') tasks.receive(item.kind, item.record);
  if (item.subject === 'comments') comments.receive(item.kind, item.record, item.taskId);
  if (item.subject === 'attachments') attachments.receive(item.kind, item.record, item.taskId);
}

async function follow(signal: AbortSignal): Promise<void> {
  const options = { item: shape<FeedItem>(), idle: IDLE, onDisconnect: onLost, signal };
  try {
    for await (const { data } of stream(api.events.get, options)) take(data);
  } catch {
    if (signal.aborted) return;
    // A stream reconnects by itself only once it has been open.
    onLost();
    setTimeout(() => signal.aborted || follow(signal), PAUSE_AFTER_FAILURE);
  }
}

/** Keeps the feed open whenever the browser is online. */
export function followServer(): void {
  let connection = new AbortController();

  function connect(): void {
    connection.abort();
    connection = new AbortController();
    feedStatus.value = 'connecting';
    void follow(connection.signal);
  }

  function disconnect(): void {
    connection.abort();
    onLost();
  }

  addEventListener('online', connect);
  addEventListener('offline', disconnect);
  if (navigator.onLine) connect();
  else disconnect();
}
