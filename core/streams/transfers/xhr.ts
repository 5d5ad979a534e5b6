import { ApiError } from '../../client/errors/api-error.js';
import { onAbort } from '../../values/abort.js';
import { declaredSize, makeResponse, type ResponseHead } from './made-response.js';
import { startMeter, type Meter, type ProgressListener } from './meter.js';
import { ON_RECEIVED, type WatchedInit } from './received.js';

/** The option that an `XMLHttpRequest` can't honour, and that would do harm if it were ignored. */
function unsupportedOption({ credentials, redirect = 'follow', integrity }: RequestInit): string | undefined {
  if (credentials === 'omit') return "credentials: 'omit'";
  if (redirect !== 'follow') return `redirect: '${redirect}'`;
  return integrity ? 'integrity' : undefined;
}

function headOf(xhr: XMLHttpRequest, url: string): ResponseHead {
  const headers = new Headers();
  for (const [, name, value] of xhr.getAllResponseHeaders().matchAll(/^([^:\r\n]+):([^\r\n]*)/gm))
    headers.append(name!, value!);
  const asked = new URL(url, globalThis.document?.baseURI ?? location.href);
  const answered = new URL(xhr.responseURL);
  return {
    status: xhr.status,
    statusText: xhr.statusText,
    headers,
    url: answered.href,
    redirected: answered.href !== asked.href,
    type: answered.origin === location.origin ? 'basic' : 'cors',
  };
}

/**
 * `fetch` by an `XMLHttpRequest`, which alone reports an upload in every browser and over HTTP/1.1. As with `fetch`, the
 * response comes with its headers. Its body follows in one piece.
 */
export function sendByXhr(
  url: string,
  init: WatchedInit,
  onUpload: ProgressListener,
  onDownload: ProgressListener | undefined,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    const option = unsupportedOption(init);
    // The client would take any error but its own for the network's, and retry.
    if (option)
      throw new ApiError(`progress(): a browser can't report an upload with ${option}. Leave one of them out.`);
    init.signal?.throwIfAborted();

    const xhr = new XMLHttpRequest();
    let upload: Meter | undefined;
    let download: Meter | undefined;
    let body!: ReadableStreamDefaultController<Uint8Array>;
    const bodyStream = new ReadableStream<Uint8Array>({
      start: (controller) => void (body = controller),
      cancel: () => xhr.abort(),
    });

    function fail(reason: unknown): void {
      reject(reason);
      body.error(reason);
      xhr.abort();
    }

    xhr.open(init.method ?? 'GET', url);
    xhr.responseType = 'arraybuffer';
    xhr.withCredentials = init.credentials === 'include';
    new Headers(init.headers).forEach((value, name) => xhr.setRequestHeader(name, value));

    xhr.upload.onloadstart = ({ total }) => (upload = startMeter(onUpload, total));
    xhr.upload.onprogress = ({ loaded }) => upload?.reach(loaded);
    xhr.upload.onload = () => upload?.end();

    xhr.onreadystatechange = () => {
      if (xhr.readyState !== xhr.HEADERS_RECEIVED) return;
      const head = headOf(xhr, url);
      resolve(makeResponse(head, bodyStream));
      download = startMeter(onDownload, declaredSize(head.headers));
    };
    xhr.onprogress = ({ loaded }) => {
      download?.reach(loaded);
      init[ON_RECEIVED]?.(loaded);
    };
    xhr.onload = () => {
      const bytes = new Uint8Array(xhr.response as ArrayBuffer);
      // The body may have been cancelled by the last `progress` event.
      if (!body.desiredSize) return;
      body.enqueue(bytes);
      body.close();
      download?.reach(bytes.length);
      download?.end();
    };
    // The browser may abort it too, as by `window.stop()`.
    xhr.onerror = xhr.onabort = () => fail(new TypeError('The request failed.'));
    const stopListening = onAbort(init.signal, fail);
    xhr.onloadend = stopListening;
    xhr.send(init.body as XMLHttpRequestBodyInit);
  });
}
