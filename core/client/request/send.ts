import { fixCall, type Call } from './call.js';
import type { ApiRequest } from '../options.js';
import { origin } from './origin.js';
import { readResponse } from './response.js';
import { dispatch } from './transport.js';
import { encodeBody } from '../wire/body.js';
import { headerEntries, mergeHeaders } from '../wire/headers.js';
import { urlOf } from '../wire/url.js';

/** One request from top to bottom. */
export async function send(call: Call): Promise<unknown> {
  const { client, method } = call;
  const headers = new Headers();
  const url = urlOf(client, call.path, call.search);
  const request: ApiRequest & { duplex?: 'half' } = { ...call.init, ...origin, url, method, headers };

  let defaults = client.headers;
  if (typeof defaults === 'function') {
    call = fixCall(call);
    defaults = await defaults();
  }
  if (client.apiKey) mergeHeaders(headers, [['authorization', `Bearer ${client.apiKey}`]]);
  mergeHeaders(headers, headerEntries(defaults));
  mergeHeaders(headers, call.headers);

  if (call.data !== undefined) request.body = encodeBody(call, headers);
  // `fetch` refuses a stream without this, and any other body ignores it.
  if (typeof request.body === 'object') request.duplex = 'half';

  const response = await dispatch(call, request, 0);
  call.onResponse?.(response);
  return await readResponse(call, response);
}
