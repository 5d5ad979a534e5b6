import { encodeBody } from '../wire/body.js';
import { headerEntries, mergeHeaders } from '../wire/headers.js';
import { splitQuery } from '../wire/path.js';
import { urlOf } from '../wire/url.js';
import { snapshotCall, isRead, type Call } from './call.js';
import { LABEL, type LabelledRequest } from './label.js';
import { ambientFields } from './ambient.js';
import { readResponse } from './response.js';
import { dispatch } from './transport.js';

/** JSON first, then whatever else may hold it. Rails ignores a list that has the wildcard for all types in it. */
const ACCEPT_JSON = 'application/json, application/*;q=0.9, text/*;q=0.8';

/** A 301 or 302 turns a write into a GET. `fetch` hides the status, and a 307 is harmless, so this only warns. */
function warnOfSlashRedirect({ client, label, method }: Call, url: string, response: Response): void {
  if (!response.redirected || isRead(method) || client.hasWarned) return;
  const [asked] = splitQuery(url);
  const [reached] = splitQuery(response.url);
  if (!reached.endsWith(`${asked}/`)) return;
  client.hasWarned = true;
  console.warn(`${label}: a redirect to add "/" may have made this a GET. Set "trailingSlash".`);
}

/** One request from top to bottom. */
export async function send(call: Call): Promise<unknown> {
  const { client, method, label } = call;
  const headers = new Headers();
  const url = urlOf(client, call.path, call.search);
  const request: LabelledRequest & { duplex?: 'half' } = { ...call.init, ...ambientFields, url, method, headers };
  if (client.middleware) request[LABEL] = label;

  let defaults = client.headers;
  if (typeof defaults === 'function') {
    call = snapshotCall(call);
    defaults = await defaults();
  }
  if (call.parse === 'json' || call.parse === 'full') headers.set('accept', ACCEPT_JSON);
  if (client.apiKey) mergeHeaders(label, headers, [['authorization', `Bearer ${client.apiKey}`]]);
  mergeHeaders(label, headers, headerEntries(defaults));
  mergeHeaders(label, headers, call.headers);

  if (call.data !== undefined) request.body = encodeBody(label, call, headers, call.headers, client.json?.stringify);
  // `fetch` refuses a stream without this, and any other body ignores it.
  if (typeof request.body === 'object') request.duplex = 'half';

  const response = await dispatch(call, request, 0);
  warnOfSlashRedirect(call, url, response);
  call.onResponse?.(response);
  return await readResponse(call, response);
}
