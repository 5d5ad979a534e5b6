import type { Call } from './call.js';
import { HttpError } from '../errors/http-error.js';
import { NetworkError } from '../errors/network-error.js';
import { ParseError } from '../errors/parse-error.js';
import { transportFailure } from './transport.js';
import { decodeText } from '../wire/charset.js';

/** How much of an unreadable body a `ParseError` keeps. */
const EXCERPT_LENGTH = 200;

export function readJson({ client }: Call, text: string): unknown {
  return text.trim() ? (client.json?.parse ?? JSON.parse)(text) : undefined;
}

/** Turns a response into the call's result, or throws. */
export async function readResponse(call: Call, response: Response): Promise<unknown> {
  const { ok, status, headers } = response;
  if (call.parse === 'raw' && (ok || !call.rejectAll)) return response;
  const parse = ok ? call.parse : 'json';
  const contentType = headers.get('content-type');

  let buffer: ArrayBuffer | undefined;
  try {
    if (parse === 'blob' || parse === 'arrayBuffer') return await response[parse]();
    buffer = await response.arrayBuffer();
  } catch (cause) {
    const failure = transportFailure(call, cause, call.init);
    // The status decides: a failure whose body is cut off is still that failure.
    if (ok || !(failure instanceof NetworkError)) throw failure;
  }

  let text: string | undefined;
  let body: unknown;
  try {
    if (parse === 'formData') return await new Response(buffer, { headers }).formData();
    text = decodeText(new Uint8Array(buffer!), contentType);
    body = parse === 'text' ? text : call.read ? call.read(text, response) : readJson(call, text);
  } catch (cause) {
    body = text ?? new TextDecoder().decode(buffer);
    if (ok) {
      // The parser's own message quotes the body, which may echo the query.
      const reason = text ? `not JSON${text.includes('\0') ? ' (UTF-16?)' : ''}` : (cause as Error).message;
      const details = { contentType, body: (body as string).slice(0, EXCERPT_LENGTH), cause };
      throw new ParseError(`${call.label} failed: ${contentType ?? 'untyped'} body: ${reason}`, details);
    }
  }

  if (!ok) throw new HttpError(`${call.label} failed: status ${status}`, { status, headers, body });
  return parse === 'full' ? { data: body, status, headers: Object.fromEntries(headers) } : body;
}
