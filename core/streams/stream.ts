import type { AnyShape } from '../client/definition/shape.js';
import type { StreamItem } from './formats/format.js';
import { readItems } from './items.js';
import type { StreamData, StreamMethod, StreamOptions, StreamParameters } from './options.js';
import { readSource, type SourceOptions } from './source.js';

/**
 * Reads server-sent events or JSON lines, through the client's headers and middleware. The request starts with the
 * iteration, and `break`, a throw or an abort closes it.
 * @example for await (const { event, data } of stream(api.events.get, { signal })) show(event, data);
 */
export function stream<
  M extends StreamMethod,
  ItemShape extends AnyShape = undefined,
  P extends 'json' | 'text' = 'json',
>(
  method: M,
  ...options: StreamParameters<M, StreamOptions<ItemShape, P>>
): AsyncGenerator<StreamItem<StreamData<M, ItemShape, P>>, void, undefined>;
export function stream(method: StreamMethod, options?: object): AsyncGenerator<StreamItem, void, undefined> {
  return readItems(readSource(method, options as SourceOptions), { controller: new AbortController(), attempts: 0 });
}
