import { refuse } from '../../values/refuse.js';
import { HttpError } from '../errors/http-error.js';
import { NetworkError } from '../errors/network-error.js';
import { EXCERPT_LENGTH, ParseError } from '../errors/parse-error.js';
import { decodeText } from '../wire/charset.js';
import type { Call } from './call.js';
import { transportFailure } from './transport.js';

export function readJson({ client }: Call, text: string): unknown {
  const parse = client.json?.parse ?? JSON.parse;
  return text.trim() ? parse(text) : undefined;
}

/** The result of `parse: 'full'`. What a cache holds may be written into a page or a store, so it gets no cookie. */
export function fullResponse(
  call: Call,
  { status, headers }: Pick<Response, 'status' | 'headers'>,
  data: unknown,
): object {
  const names = [...headers.keys()].filter((name) => !(call.isForCache && name === 'set-cookie'));
  return { data, status, headers: Object.fromEntries(names.map((name) => [name, headers.get(name)])) };
}

/** Why a body can't be read. `JSON.parse`'s own message quotes the body, which may echo the query. */
function complaintAbout(text: string | undefined, cause: unknown): string {
  if (text === undefined) return `can't be read (${(cause as Error).message}). Use parse "blob"`;
  return text.includes('\0') ? 'may be UTF-16 with no charset' : 'is not JSON. Use parse "text"';
}

/** `text` is the body, if it could be decoded. */
function parseError(
  call: Call,
  { headers }: Response,
  buffer: ArrayBuffer | undefined,
  cause: unknown,
  text?: string,
): ParseError {
  const contentType = headers.get('content-type');
  const body = (text ?? new TextDecoder().decode(buffer)).slice(0, EXCERPT_LENGTH);
  const message = `${call.label}: the ${contentType ?? 'untyped'} body ${complaintAbout(text, cause)}.`;
  return new ParseError(message, { contentType, body, cause });
}

/** Reads a body as text or JSON. That of a failure is JSON if it parses, and else text. */
function parseBody(call: Call, response: Response, buffer: ArrayBuffer | undefined): unknown {
  let text: string | undefined;
  try {
    text = decodeText(new Uint8Array(buffer!), response.headers.get('content-type'));
    if (response.ok && call.parse === 'text') return text;
    return call.parseText ? call.parseText(text, response) : readJson(call, text);
  } catch (cause) {
    if (!response.ok) return text ?? new TextDecoder().decode(buffer);
    throw parseError(call, response, buffer, cause, text);
  }
}

/** Turns a response into the call's result, or throws. */
export async function readResponse(call: Call, response: Response): Promise<unknown> {
  const { label, parse } = call;
  const { ok, status, headers } = response;
  if (parse === 'raw' && (ok || !call.isForCache)) return response;
  if (ok && response.bodyUsed) refuse(label, '"fetch" or "middleware" has read the body. Read a clone');

  let buffer: ArrayBuffer | undefined;
  try {
    if (ok && (parse === 'blob' || parse === 'arrayBuffer')) return await response[parse]();
    buffer = await response.arrayBuffer();
  } catch (cause) {
    const failure = transportFailure(call, cause, call.init);
    // The status decides: a failure whose body is cut off is still that failure.
    if (ok || !(failure instanceof NetworkError)) throw failure;
  }

  if (ok && parse === 'formData') {
    return new Response(buffer, { headers }).formData().catch((cause) => {
      throw parseError(call, response, buffer, cause);
    });
  }
  const body = parseBody(call, response, buffer);
  if (!ok) throw new HttpError(`${label}: the server answered with status ${status}.`, { status, headers, body });
  return parse === 'full' ? fullResponse(call, response, body) : body;
}
