import type { Parser, SizeCheck } from './format.js';
import { createLineJoiner, createLineSplitter, withoutReturn } from './lines.js';

/** What an event stream's server has said about opening it again. It outlives a connection. */
export interface Resumption {
  /** The id in force when the last whole event ended. */
  id?: string;
  /** Milliseconds to wait. */
  retry?: number;
}

const LONE_RETURNS = /\r(?!\n)/g;
const DIGITS = /^\d+$/;

/** How much of a line may be its field's name, `data: `, and so no part of the item. */
const NAME_LENGTH = 6;

/** Follows https://html.spec.whatwg.org/multipage/server-sent-events.html#event-stream-interpretation. */
export function createEventParser(checkSize: SizeCheck, resumption: Resumption): Parser {
  const lines = createLineSplitter();
  const data = createLineJoiner();
  let event = '';
  let { id } = resumption;
  let endedInReturn = false;

  /** A whole line is measured as its beginning was, so that the outcome does not depend on where it was cut. */
  const checkLine = (line: string): void => checkSize(data.size + 1 + line.length - NAME_LENGTH);

  function readField(line: string): void {
    const colon = line.indexOf(':');
    const name = colon < 0 ? line : line.slice(0, colon);
    const value = line.slice(name.length + (line[name.length + 1] === ' ' ? 2 : 1));
    if (name === 'data') data.add(value);
    else if (name === 'event') event = value;
    else if (name === 'id' && !value.includes('\0')) id = value;
    else if (name === 'retry' && DIGITS.test(value)) resumption.retry = Number(value);
  }

  return function* (text) {
    // A CR ends its line at once. If the piece was cut between CR and LF, that LF must not end another.
    const uncut = endedInReturn && text[0] === '\n' ? text.slice(1) : text;
    if (text) endedInReturn = text.endsWith('\r');

    for (const ended of lines.split(uncut.includes('\r') ? uncut.replace(LONE_RETURNS, '\n') : uncut)) {
      const line = withoutReturn(ended);
      if (line) {
        checkLine(line);
        readField(line);
        checkSize(data.size);
      } else {
        resumption.id = id;
        if (data.size >= 0) yield { data: data.take(), event: event || 'message', id: id ?? '' };
        event = '';
      }
    }
    checkLine(lines.rest);
  };
}
