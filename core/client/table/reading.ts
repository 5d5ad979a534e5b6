import type { Call, Parse } from '../request/call.js';
import { fullResponse, readResponse } from '../request/response.js';
import { send } from '../request/send.js';
import { isJson } from './body-type.js';
import type { Reading } from './format.js';

const NO_CONTENT = [204, 205];

/** The `parse` that a reading stands for. One that waits for the response's content type is keyed as JSON. */
export function impliedParse(reading: Reading | undefined): Parse | undefined {
  return reading === 'text' || reading === 'blob' ? reading : undefined;
}

function parseFor(reading: Reading, { status, headers }: Response): Parse {
  const isEmpty = NO_CONTENT.includes(status) || headers.get('content-length') === '0';
  const type = headers.get('content-type');
  // Read as JSON, no body is `undefined`.
  const asJson = type === null ? isEmpty : isJson(type) || NO_CONTENT.includes(status);
  return impliedParse(reading) ?? (asJson ? 'json' : reading === 'json or text' ? 'text' : 'blob');
}

/** Sends a call. Unless it names a `parse` of its own, the body is read as the operation declares, also under `full`. */
export async function sendReading(call: Call, reading: Reading = 'json'): Promise<unknown> {
  const isFull = call.parse === 'full';
  const isOpen = isFull || (call.asked?.parse === undefined && !impliedParse(reading));
  if (reading === 'json' || !isOpen) return send(call);

  const response = (await send({ ...call, parse: 'raw', rejectAll: true })) as Response;
  const data = await readResponse({ ...call, parse: parseFor(reading, response) }, response);
  return isFull ? fullResponse(call, response, data) : data;
}
