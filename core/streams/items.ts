import { schemaOf } from '../client/definition/schema.js';
import { validate } from '../client/definition/validation.js';
import { EXCERPT_LENGTH, ParseError } from '../client/errors/parse-error.js';
import { ValidationError } from '../client/errors/validation-error.js';
import type { Call } from '../client/request/call.js';
import { onAbort } from '../values/abort.js';
import type { StreamItem } from './formats/format.js';
import { stayConnected, type Feed } from './reconnect.js';
import type { Source } from './source.js';

/** How OpenAI's API, and the many that follow it, end an answer. */
const END_MARK = '[DONE]';

function readJson({ label, parseJson }: Source, text: string, contentType: string): unknown {
  try {
    return parseJson(text);
  } catch (cause) {
    const details = { contentType, body: text.slice(0, EXCERPT_LENGTH), cause };
    throw new ParseError(`${label}: an item is not JSON. Use parse "text", or "onInvalid".`, details);
  }
}

/** One iteration of a stream: its items, parsed and checked. */
export async function* readItems(source: Source, feed: Feed): AsyncGenerator<StreamItem, void, undefined> {
  const { label, onInvalid } = source;
  const { controller } = feed;
  const { signal } = controller;
  const isJson = source.parse !== 'text';
  const schema = schemaOf(source.item);
  const unlink = onAbort(source.signal, (reason) => controller.abort(reason));
  // Asking the signal at every item took about a tenth of the time in tests/bench/streams.mjs, on Node 20.
  let isAborted = false;
  onAbort(signal, () => (isAborted = true));

  try {
    for await (const { items, contentType } of stayConnected(source, feed)) {
      for (const item of items) {
        if (isAborted) break;
        let data: unknown = item.data;
        if (isJson) {
          const text = item.data.trim();
          if (text === END_MARK) return;
          if (!text) continue;
        }

        try {
          if (isJson) data = readJson(source, item.data, contentType);
          if (schema) data = await validate({ label } as Call, 'response', schema, data);
        } catch (error) {
          if (!onInvalid || !(error instanceof ParseError || error instanceof ValidationError)) throw error;
          await onInvalid(error, item);
          continue;
        }

        feed.attempts = 0;
        yield { data, event: item.event, id: item.id };
      }
      signal.throwIfAborted();
    }
  } finally {
    unlink();
  }
}
