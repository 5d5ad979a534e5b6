import { openapi } from 'keyweave';
import { expect } from 'vitest';
import { serve } from '../../support/server';

export const EVENTS = 'text/event-stream';
export const LINES = 'application/x-ndjson';

export const eventually = (read) => expect.poll(read, { timeout: 10_000, interval: 5 });

/** Starts an answer that stays open. */
export function open(response, text = '', type = EVENTS) {
  response.writeHead(200, { 'content-type': type }).flushHeaders();
  response.write(text);
  return response;
}

/** Breaks an answer's connection, once `text` has gone out. */
export const cut = (response, text = '\n') => response.write(text, () => response.socket.end());

/** A server whose nth request gets the nth handler, and all later ones a 204. With its client. */
export async function scripted(handlers, options?) {
  const server = await serve((request, response, count) =>
    count > handlers.length ? response.writeHead(204).end() : handlers[count - 1](response, request),
  );
  return { ...server, api: openapi(server.url, options) };
}

/** A handler that answers with all of `text`. */
export const whole =
  (text, type = EVENTS) =>
  (response) =>
    open(response, text, type).end();

export const status =
  (code, headers = {}) =>
  (response) =>
    response.writeHead(code, headers).end();

/** A client whose every answer comes in exactly these chunks, which a socket would not keep apart. */
export function inChunks(chunks, type = EVENTS) {
  const body = () => ReadableStream.from(chunks.map((chunk) => Buffer.from(chunk)));
  return openapi('http://localhost', {
    fetch: async () => new Response(body(), { headers: { 'content-type': type } }),
  });
}

export async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

export const allData = async (items) => (await all(items)).map(({ data }) => data);

/** The data of the items, and the error that came after them, if any. */
export async function outcome(items) {
  const data = [];
  try {
    for await (const item of items) data.push(item.data);
  } catch (error) {
    return { data, error };
  }
  return { data };
}

/** Writes `piece` for as long as the reader takes it. `written.bytes` counts. */
export function flood(response, piece, written = { bytes: 0 }) {
  const write = () => {
    do written.bytes += piece.length;
    while (response.write(piece));
  };
  response.on('drain', write);
  write();
}
