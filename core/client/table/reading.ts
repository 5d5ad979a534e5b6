import type { Call, Parse } from '../request/call.js';
import { fullResponse, readResponse } from '../request/response.js';
import { send } from '../request/send.js';
import { isJson, isText } from './body-type.js';
import type { Reading } from './format.js';

const NO_CONTENT = [204, 205];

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
  if (reading === 'json, text or blob') return isText(response.headers.get('content-type') ?? '') ? 'text' : 'blob';
  return reading === 'json or text' ? 'text' : 'blob';
}

/** Sends a call. Unless it names a `parse` of its own, the body is read as the operation declares, also under `full`. */
export async function sendReading(call: Call, reading: Reading = 'json'): Promise<unknown> {
  const isFull = call.parse === 'full';
  const isOpen = isFull || (call.asked?.parse === undefined && !impliedParse(reading));
  if (reading === 'json' || !isOpen) return send(call);

  const response = (await send({ ...call, parse: 'raw' })) as Response;
  const data = await readResponse({ ...call, parse: parseFor(reading, response) }, response);
  return isFull ? fullResponse(call, response, data) : data;
}
