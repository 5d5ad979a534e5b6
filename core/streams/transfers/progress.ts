import { isStream } from '../../client/wire/platform-body.js';
import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import { declaredSize, hasBody, makeResponse } from './made-response.js';
import { withMeasuredBody } from './measured-body.js';
import { measure, startMeter, type Progress, type ProgressListener } from './meter.js';
import { sendByXhr } from './xhr.js';

/**
 * The options of `progress`.
 * @example progress({ onDownload: ({ loaded }) => console.log(`${loaded} bytes`) })
 */
export interface ProgressOptions {
  /** Told how much of the request's body has been sent. Each attempt starts from 0. */
  onUpload?: ((progress: Progress) => void) | undefined;
  /** Told how much of the answer's body has come, decompressed. */
  onDownload?: ((progress: Progress) => void) | undefined;
}

/** Keeps a listener's error from ending the transfer, where it would be taken for the network's and retried. */
function guarded(listener: ProgressListener | undefined): ProgressListener | undefined {
  if (!listener) return undefined;
  return (report) => {
    try {
      listener(report);
    } catch (error) {
      console.error(error);
    }
  };
}

/**
 * A `fetch` that reports the progress of its upload and its download.
 * @example await api.files.post({ data: form, fetch: progress({ onUpload: ({ loaded, total }) => show(loaded, total) }) });
 */
export function progress(options: ProgressOptions): (url: string, init?: RequestInit) => Promise<Response> {
  const isListener = (listener: unknown): boolean => listener === undefined || typeof listener === 'function';
  if (!isPlainObject(options as unknown) || !isListener(options.onUpload) || !isListener(options.onDownload)) {
    refuse('progress()', 'pass an object of functions: { onUpload, onDownload }');
  }
  const onUpload = guarded(options.onUpload);
  const onDownload = guarded(options.onDownload);

  return async (url, init = {}) => {
    if (onUpload && init.body != null) {
      const canUseXhr = typeof XMLHttpRequest === 'function' && !isStream(init.body);
      if (canUseXhr) return sendByXhr(url, init, onUpload, onDownload);
      init = await withMeasuredBody(init, onUpload);
    }

    const response = await fetch(url, init);
    if (!onDownload) return response;
    if (!hasBody(init.method, response)) {
      onDownload({ loaded: 0, total: 0 });
      return response;
    }
    return makeResponse(response, measure(response.body!, startMeter(onDownload, declaredSize(response.headers))));
  };
}
