import type { Client } from '../client.js';
import type { Call, Parse } from '../request/call.js';
import { fullResponse, readResponse } from '../request/response.js';
import { send } from '../request/send.js';
import { headerEntries, type HeaderEntries, type HeadersInput } from '../wire/headers.js';
import { isJson, isText } from './body-type.js';
import type { Reading } from './format.js';

const NO_CONTENT = [204, 205];

/** JSON first, then files. Rails ignores a list with the wildcard for all types, and 128 bytes would cost a preflight. */
const ACCEPT_ANY = 'application/json, application/*;q=0.9, text/*;q=0.8, image/*;q=0.7, audio/*;q=0.7, video/*;q=0.7';

function withAccept(headers: HeadersInput | undefined): HeaderEntries {
  const entries = headerEntries(headers);
  return entries.some(([name]) => name.toLowerCase() === 'accept') ? entries : [['accept', ACCEPT_ANY], ...entries];
}

/** The same client, which asks for JSON first although its response is taken raw. Its own `accept` still wins. */
function preferringJson(client: Client): Client {
  const own = client.headers;
  const headers = typeof own === 'function' ? async () => withAccept(await own()) : withAccept(own);
  return new Proxy(client, { get: (target, name) => (name === 'headers' ? headers : Reflect.get(target, name)) });
}

/** The `parse` that a reading stands for. One that waits for the response's content type is keyed as JSON. */
export function impliedParse(reading: Reading | undefined): Parse | undefined {
  return reading === 'text' || reading === 'blob' ? reading : undefined;
}

/** Read as JSON, no body is `undefined`. */
function isJsonOrNothing({ status, headers }: Response): boolean {
  const type = headers.get('content-type');
  return NO_CONTENT.includes(status) || (type === null ? headers.get('content-length') === '0' : isJson(type));
}

function parseFor(reading: Reading, response: Response): Parse {
  if (reading === 'text' || reading === 'blob') return reading;
  if (isJsonOrNothing(response)) return 'json';
  if (reading === 'any' && !response.headers.has('content-type')) return 'json';
  if (reading === 'json, text or blob') return isText(response.headers.get('content-type') ?? '') ? 'text' : 'blob';
  return reading === 'json or text' ? 'text' : 'blob';
}

/** Sends a call. Unless it names a `parse` of its own, the body is read as the operation declares, also under `full`. */
export async function sendReading(call: Call, reading: Reading = 'json'): Promise<unknown> {
  const isFull = call.parse === 'full';
  const isOpen = isFull || (call.asked?.parse === undefined && !impliedParse(reading));
  if (reading === 'json' || !isOpen) return send(call);

  const client = impliedParse(reading) ? call.client : preferringJson(call.client);
  const response = (await send({ ...call, client, parse: 'raw' })) as Response;
  const parse = parseFor(reading, response);
  const body = await readResponse({ ...call, parse }, response);
  const data = reading === 'any' && parse === 'blob' && !(body as Blob).size ? undefined : body;
  return isFull ? fullResponse(call, response, data) : data;
}
