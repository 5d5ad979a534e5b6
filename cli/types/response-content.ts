import { JSON_TYPE } from '../../core/client/table/body-type.js';
import type { Reading } from '../../core/client/table/format.js';
import type { Media, Operation, Schema, Schemas } from '../document/model.js';
import { formOf, formsOf, readingOf, successesOf } from '../table/responses.js';
import { streamContent } from './stream-content.js';

type Content = Record<string, Schema>;

const TEXT: Schema = { type: 'string' };
const BLOB: Schema = { typeText: 'Blob' };

/** What a reading gives for an answer that is not JSON. */
function notJsonIn(reading: Reading): Schema {
  if (reading === 'json, text or blob') return { anyOf: [TEXT, BLOB] };
  return reading.endsWith('blob') ? BLOB : TEXT;
}

/** The JSON among a response's content. A client asks for plain JSON first. */
function jsonContent(schemas: Schemas, content: Media[]): Content {
  const json = content.filter((media) => formOf(schemas, media) === 'json');
  const plain = json.find(({ type }) => type === JSON_TYPE);
  if (!json.length) return {};
  return { [JSON_TYPE]: plain?.schema ?? { anyOf: json.map(({ schema }) => schema) } };
}

/**
 * The content of each response as the client gives it, by status. The client's types take the wildcard's as it is, so
 * what the table reads as text or as a `Blob` stands under that.
 */
export function responseContents(schemas: Schemas, operation: Operation): Map<string, Content> {
  const reading = readingOf(schemas, operation) ?? 'json';
  const successes = successesOf(operation);
  const other = { '*/*': notJsonIn(reading) };

  function contentOf(status: string, content: Media[]): Content {
    const json = jsonContent(schemas, content);
    if (!successes.includes(status)) return content.length ? { [JSON_TYPE]: {}, ...json } : {};
    if (reading === 'any') return status === '200' ? { [JSON_TYPE]: {} } : {};
    const streams = streamContent(schemas, content);
    if (!reading.startsWith('json')) return { ...other, ...streams };
    const isAllJson = [...formsOf(schemas, content)].every((form) => form === 'json');
    return { ...json, ...(isAllJson ? {} : other), ...streams };
  }

  const contents = new Map([...operation.responses].map(([status, content]) => [status, contentOf(status, content)]));
  // A document may leave success unsaid. Only after a redirect is it open how the answer must be read.
  const redirects = [...contents.keys()].some((status) => status.startsWith('3'));
  if (!successes.length && !redirects) contents.set('2XX', { [JSON_TYPE]: {} });
  return contents;
}
