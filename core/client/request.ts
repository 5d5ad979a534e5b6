import { fixCall, type Call } from './call.js';
import { assertAlive, type Endpoint } from './client.js';
import type { ApiRequest } from './options.js';
import { currentOrigin, ORIGIN } from './origin.js';
import { readResponse } from './response.js';
import { dispatch } from './transport.js';
import { encodeBody, isStream } from './wire/body.js';
import { headerEntries, mergeHeaders } from './wire/headers.js';
import { urlOf } from './wire/url.js';

/** One request from top to bottom. With `rejectAll`, as in queries and mutations, no failure resolves. */
export async function send(endpoint: Endpoint, call: Call, rejectAll?: boolean): Promise<unknown> {
  const { client, path, method } = endpoint;
  const { options } = client;
  assertAlive(client);
  if (options.life) client.lastRequestAt = Date.now();

  const contract = client.routes?.contract(endpoint, call);
  const headers = new Headers();
  const request: ApiRequest = { ...call.init, url: urlOf(client, path, call.search), method, headers };
  if (currentOrigin) Object.assign(request, { [ORIGIN]: currentOrigin });

  let defaults = options.headers;
  if (contract?.checkRequest || typeof defaults === 'function') call = fixCall(call);
  if (contract?.checkRequest) await contract.checkRequest(call);
  if (typeof defaults === 'function') defaults = await defaults();

  if (options.apiKey) mergeHeaders(headers, [['authorization', `Bearer ${options.apiKey}`]]);
  mergeHeaders(headers, headerEntries(defaults));
  mergeHeaders(headers, call.headers);
  if (call.data !== undefined) {
    request.body = encodeBody(call, headers, options);
    // `fetch` refuses a stream without this.
    if (isStream(call.data)) Object.assign(request, { duplex: 'half' });
  }

  const response = await dispatch(endpoint, request);
  if (call.parse === 'raw' && (response.ok || !rejectAll)) return response;
  return readResponse(endpoint, call, response, contract, rejectAll);
}
