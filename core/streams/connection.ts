import { onAbort, untilAborted } from '../values/abort.js';
import { isJsonType } from '../values/json-type.js';
import { NetworkError } from '../client/errors/network-error.js';
import { ParseError } from '../client/errors/parse-error.js';
import { STREAMED } from '../client/middleware/streamed.js';
import { startTimer } from '../client/middleware/timer.js';
import type { Call, CallInput } from '../client/request/call.js';
import { transportFailure } from '../client/request/transport.js';
import { headerEntries, type HeaderEntries } from '../client/wire/headers.js';
import { refuse } from '../values/refuse.js';
import { createEventParser, type Resumption } from './formats/event-stream.js';
import type { Parser, StreamItem } from './formats/format.js';
import { createJsonParser } from './formats/json-lines.js';
import type { Source } from './source.js';

/** The items that one chunk completes. They must be read before the next batch is asked for. */
export interface Batch {
  items: Iterable<StreamItem<string>>;
  contentType: string;
}

const ACCEPT = 'text/event-stream, application/x-ndjson, application/jsonl, application/json';
const EVENT_STREAM = /^text\/event-stream\b/i;
const JSON_LINES = /^[^;]*(ndjson|json-?l(ines)?)\s*(;|$)/i;
const NO_CONTENT = 204;

function headersOf({ call }: Source, { id }: Resumption): HeaderEntries {
  let headers = headerEntries(call.headers);
  const isNot = (name: string) => (header: HeaderEntries[0]) => header[0].toLowerCase() !== name;
  if (headers.every(isNot('accept'))) headers = [...headers, ['accept', ACCEPT]];
  if (id === undefined) return headers;

  // The id goes as UTF-8, and a header's value holds one byte a character.
  const bytes = Array.from(new TextEncoder().encode(id), (byte) => String.fromCharCode(byte));
  return [...headers.filter(isNot('last-event-id')), ['last-event-id', bytes.join('') || null]];
}

function parserFor({ label, maxItemSize, parseJson }: Source, contentType: string, resumption: Resumption): Parser {
  function fail(reason: string): never {
    throw new ParseError(`${label}: ${reason}.`, { contentType: contentType || null, body: '' });
  }

  function checkSize(size: number): void {
    if (size > maxItemSize) fail(`an item is longer than its "maxItemSize" of ${maxItemSize} characters`);
  }

  function isWholeValue(line: string): boolean {
    try {
      parseJson(line);
      return true;
    } catch {
      return false;
    }
  }

  if (EVENT_STREAM.test(contentType)) return createEventParser(checkSize, resumption);
  if (JSON_LINES.test(contentType)) return createJsonParser(checkSize);
  if (isJsonType(contentType)) return createJsonParser(checkSize, isWholeValue);
  return fail(`the answer is ${contentType || 'untyped'}, not an event stream or JSON`);
}

/**
 * Sends a stream's request once, and reads the answer only as fast as its batches are taken. However it ends, the
 * connection is closed. `onOpen` is told whether the answer is an event stream; a 204 is none.
 */
export async function* connect(
  source: Source,
  outerSignal: AbortSignal,
  resumption: Resumption,
  onOpen: (isEventStream: boolean, hasBody: boolean) => void,
): AsyncGenerator<Batch> {
  const { label, idle = Infinity } = source;
  const controller = new AbortController();
  const { signal } = controller;
  const unlink = onAbort(outerSignal, (reason) => controller.abort(reason));

  /** Only this waiting counts towards `idle`, and not the time that the reader takes. */
  function fromServer<T>(promise: Promise<T>): Promise<T> {
    const breakOff = (): void =>
      controller.abort(new NetworkError(`${label}: the server sent nothing for ${idle} ms.`, { cause: undefined }));
    return untilAborted(promise, signal).finally(startTimer(breakOff, idle));
  }

  try {
    const call = { ...source.call, headers: headersOf(source, resumption), signal, [STREAMED]: true };
    const { status, headers, body } = await fromServer(source.send(call as CallInput));
    // React Native's responses have no `body`, and node-fetch's is a Node stream, which a response converts.
    if (body === undefined) refuse(label, `this "fetch" can't read a stream`);
    const reader = new Response(body).body?.getReader();
    // A `fetch` of the user's own may pay no heed to the signal.
    onAbort(signal, () => reader?.cancel().catch(() => {}));
    if (status === NO_CONTENT || !reader) return onOpen(false, false);

    const contentType = headers.get('content-type') ?? '';
    const parse = parserFor(source, contentType, resumption);
    const decoder = new TextDecoder();
    onOpen(EVENT_STREAM.test(contentType), true);

    for (;;) {
      const { done, value } = await fromServer(reader.read()).catch((cause: unknown) => {
        throw transportFailure({ label } as Call, cause, { signal });
      });
      yield { items: parse(decoder.decode(value, { stream: !done }), done), contentType };
      if (done) return;
    }
  } finally {
    unlink();
    controller.abort();
  }
}
