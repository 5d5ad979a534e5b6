import type { Parser, SizeCheck, StreamItem } from './format.js';
import { createLineJoiner, createLineSplitter, withoutReturn } from './lines.js';

/**
 * Gives each line as an item. With `isWholeValue`, the body is only known to be JSON, and its first line decides: if that
 * is not a whole value, all of the body is one item.
 */
export function createJsonParser(checkSize: SizeCheck, isWholeValue?: (line: string) => boolean): Parser {
  const lines = createLineSplitter();
  const document = createLineJoiner();
  let isLines = !isWholeValue;

  function itemOf(data: string): StreamItem<string> {
    checkSize(data.length);
    return { data, event: 'message', id: '' };
  }

  /** A CR at the end may be half of a CRLF. `end` is the line's last piece, which is cheaper to look into. */
  const checkLine = (line: string, end: string): void =>
    checkSize(document.size + line.length + (end.endsWith('\r') ? 0 : 1));

  return function* (text, isLast) {
    const ended = lines.split(text);
    if (isLast && (lines.rest || !isLines)) ended.push(lines.rest);

    for (const line of ended) {
      checkLine(line, line);
      if (!isLines && document.size < 0) {
        // Servers send blank lines to keep a connection open until they have something to say.
        if (!line.trim()) continue;
        isLines = isWholeValue!(line);
      }
      if (isLines) yield itemOf(withoutReturn(line));
      else document.add(line);
    }

    if (text && !isLast) checkLine(lines.rest, text);
    if (isLast && document.size >= 0) yield itemOf(document.take());
  };
}
