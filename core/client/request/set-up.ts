// Mistakes in an app's set-up that `fetch` would hide, or would report as it reports a broken connection.

import { kindOf } from '../../values/kind.js';
import { refuse } from '../../values/refuse.js';
import { isStream } from '../wire/platform-body.js';

/** Browsers send `[object …]` for a stream that they can't send, and show it by giving it the content type of text. */
export function assertCanStream(label: string, { body }: RequestInit): void {
  if (!isStream(body)) return;
  // An empty iterable stands in for the caller's, which may give out only one iterator.
  const sample = kindOf(body) === 'ReadableStream' ? body : { [Symbol.asyncIterator]: () => ({}) };
  const trial = new Request('http://localhost', { method: 'POST', body: sample, duplex: 'half' } as RequestInit);
  if (trial.headers.has('content-type')) refuse(label, `this platform can't send this stream as "data". Pass a Blob`);
}

/** Node's code for a failure, such as `ECONNRESET`. Its own `fetch` has it on the error's cause. */
export function codeOf(failure: unknown): string | undefined {
  const error = failure as { code?: string; cause?: { code?: string } } | undefined;
  return error?.cause?.code ?? error?.code;
}

/** Node's codes for a URL or a header that it won't send. */
const REFUSAL_CODE = /ERR_(INVALID_(URL|ARG|CHAR)|NOT_SUPPORTED)/;

/** In `localhost:3000/api`, the host is taken for a scheme. */
const LACKS_SCHEME = /^[\w.-]+:\d/;

/** What follows the last colon of an error's message. Browsers put the name of the function that failed before it. */
function complaintOf(error: unknown): string | undefined {
  return (error as Error | undefined)?.message?.split(': ').pop();
}

/**
 * Whether `new Request` has the complaint that `fetch` had. A user's `fetch` may take more than the platform's, such as
 * a relative URL on a server, so any other complaint proves nothing.
 */
function failsAlike(url: string, init: RequestInit, cause: unknown): boolean {
  try {
    new Request(url, { ...init, body: null });
    return false;
  } catch (error) {
    return complaintOf(error) === complaintOf(cause);
  }
}

/** Throws if `fetch` failed with `cause` before it tried to connect. */
export function assertWellFormed(label: string, url: string, init: RequestInit, cause: unknown): void {
  if (REFUSAL_CODE.test(`${codeOf(cause)}`) || LACKS_SCHEME.test(url) || failsAlike(url, init, cause)) {
    refuse(label, 'fetch refused the URL, a header or an option. On a server, the base URL must start with "http"');
  }
}
