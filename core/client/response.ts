import type { Call } from './call.js';
import { labelOf, type Contract, type Endpoint } from './client.js';
import { HttpError } from './errors/http-error.js';
import { NetworkError } from './errors/network-error.js';
import { ParseError } from './errors/parse-error.js';
import { transportFailure } from './transport.js';
import { decodeText } from './wire/charset.js';
import { isJsonType } from './wire/headers.js';

/** How much of an unreadable body a `ParseError` keeps. */
const EXCERPT_LENGTH = 200;

/** Turns a response into the call's result, or throws. */
export async function readResponse(
  endpoint: Endpoint,
  { parse, init }: Call,
  response: Response,
  contract: Contract | undefined,
  rejectAll?: boolean,
): Promise<unknown> {
  const { ok, status, headers } = response;
  const contentType = headers.get('content-type');
  const parseJson = endpoint.client.options.json?.parse ?? JSON.parse;
  const wantsJson = parse === 'json' || parse === 'full';

  let buffer: ArrayBuffer | undefined;
  try {
    if (ok && parse === 'blob') return await response.blob();
    buffer = await response.arrayBuffer();
  } catch (cause) {
    const failure = transportFailure(endpoint, cause, init.signal);
    // The status decides: a failure whose body is cut off is still that failure.
    if (ok || !(failure instanceof NetworkError)) throw failure;
  }
  if (ok && parse === 'arrayBuffer') return buffer;

  const bytes = new Uint8Array(buffer!);
  let text: string | undefined;
  let data: unknown;
  try {
    if (ok && parse === 'formData') return await new Response(bytes, { headers }).formData();
    text = decodeText(bytes, contentType);
    if (ok && parse === 'text') return text;
    if (ok && contract?.expectsText && !(contentType ? isJsonType(contentType) : /^".*"\s*$/.test(text))) {
      data = text || undefined;
    } else if (text.trim()) {
      data = parseJson(text);
    }
  } catch (cause) {
    const body = text ?? new TextDecoder().decode(bytes);
    if (!ok) throw httpError(endpoint, response, body);
    const reason =
      text === undefined ? (cause as Error).message : `is not JSON${body.includes('\0') ? ' (UTF-16?)' : ''}`;
    throw new ParseError(`${labelOf(endpoint)}: the body (${contentType ?? 'no content type'}) ${reason}`, {
      contentType,
      body: body.slice(0, EXCERPT_LENGTH),
      cause,
    });
  }

  if (!ok) {
    const declared = wantsJson && !rejectAll && data !== undefined && (await contract?.recognizeError?.(data));
    if (!declared) throw httpError(endpoint, response, data);
    data = declared.value;
  } else if (contract?.checkResponse) {
    data = await contract.checkResponse(data);
  }
  return parse === 'full' ? { data, status, headers: Object.fromEntries(headers) } : data;
}

function httpError(endpoint: Endpoint, { status, headers }: Response, body: unknown): HttpError {
  return new HttpError(`${labelOf(endpoint)} failed: status ${status}`, { status, headers, body });
}
