import type { Application, Request, Response } from 'express';

const HEARTBEAT = 15_000;
const KINDS: Record<string, string> = { POST: 'created', PATCH: 'changed', PUT: 'changed', DELETE: 'removed' };

const send = (listener: Response, item: object): boolean => listener.write(`data: ${JSON.stringify(item)}\n\n`);

/** Serves `/api/events`, a stream of `FeedItem`s. Returns the function that announces a request, if it was a write. */
export function serveFeed(app: Application): (request: Request, answer: object) => void {
  const listeners = new Set<Response>();

  app.get('/api/events', (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    send(response, { subject: 'feed' });
    listeners.add(response);
    const heartbeat = setInterval(() => response.write(':\n\n'), HEARTBEAT).unref();
    response.on('close', () => {
      listeners.delete(response);
      clearInterval(heartbeat);
    });
  });

  return ({ method, originalUrl }, answer) => {
    const kind = KINDS[method];
    const path = /^\/api\/tasks(?:\/(\d+))?(?:\/(comments|attachments))?(?:\?|$)/.exec(originalUrl);
    if (!kind || !path) return;
    const [, id, list] = path;
    const item = list
      ? { subject: list, kind, record: answer, taskId: Number(id) }
      : { subject: 'tasks', kind, record: kind === 'removed' ? { id: Number(id) } : answer };
    for (const listener of listeners) send(listener, item);
  };
}
