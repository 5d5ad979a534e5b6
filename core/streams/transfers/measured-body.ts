import { isStream } from '../../client/wire/platform-body.js';
import { declaredSize } from './made-response.js';
import { measure, startMeter, type ProgressListener } from './meter.js';

/** A blob's own stream may give all of it as one chunk. */
const CHUNK_SIZE = 64 * 1024;

function chunksOf(blob: Blob): ReadableStream<Uint8Array> {
  let offset = 0;
  return new ReadableStream({
    async pull(controller) {
      if (offset >= blob.size) return controller.close();
      const chunk = blob.slice(offset, (offset += CHUNK_SIZE));
      controller.enqueue(new Uint8Array(await chunk.arrayBuffer()));
    },
  });
}

/** The same request for `fetch`, with a body that reports as it is read. */
export async function withMeasuredBody(init: RequestInit, onUpload: ProgressListener): Promise<RequestInit> {
  const headers = new Headers(init.headers);
  if (isStream(init.body)) return { ...init, body: measure(init.body!, startMeter(onUpload, declaredSize(headers))) };

  // A response encodes any body as a request would, and names its type.
  const encoded = new Response(init.body);
  const type = encoded.headers.get('content-type');
  if (type && !headers.has('content-type')) headers.set('content-type', type);
  const blob = init.body instanceof Blob ? init.body : await encoded.blob();

  // Sent as a stream, it would lose its `Content-Length` and could not follow a 307. Node reads a blob by this method.
  const body = blob.slice();
  body.stream = () => measure(chunksOf(blob), startMeter(onUpload, blob.size)) as ReturnType<Blob['stream']>;
  return { ...init, headers, body };
}
