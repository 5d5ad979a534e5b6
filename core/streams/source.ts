import { assertAmount } from '../client/middleware/timer.js';
import type { CallInput } from '../client/request/call.js';
import { isStream } from '../client/wire/platform-body.js';
import type { MutationDescriptor } from '../keys/descriptors.js';
import { labelOf, linkOf } from '../keys/link.js';
import { snapshot } from '../values/plain-data.js';
import { refuse } from '../values/refuse.js';
import type { StreamMethod, StreamOptions } from './options.js';

export type SourceOptions = StreamOptions<unknown, 'json' | 'text'> & Omit<CallInput, 'parse'>;

/** One use of `stream` or `streamQuery`, checked and taken apart. */
export interface Source extends StreamOptions<unknown, 'json' | 'text'> {
  /** Starts an error's message: `GET /events`. */
  label: string;
  /** The options that are the call's own. */
  call: CallInput;
  /** The call's signal, or else the client's. */
  signal: AbortSignal | null | undefined;
  reconnect: boolean;
  maxItemSize: number;
  parseJson(text: string): unknown;
  /** Sends the call as the method would, and gives a 2xx response unread. */
  send(call: CallInput): Promise<Response>;
}

const MAX_ITEM_SIZE = 16 * 2 ** 20;

export function readSource(method: StreamMethod, options: SourceOptions = {}): Source {
  const link = linkOf(method);
  if (!link || !method.$use) refuse('stream()', 'pass the method itself, as in stream(api.events.get)');
  const { client, request } = link;
  const label = labelOf(request);

  const {
    item,
    parse = 'json',
    onInvalid,
    reconnect = request.method === 'GET',
    onDisconnect,
    onReconnect,
    idle,
    maxItemSize = MAX_ITEM_SIZE,
    signal = (client as RequestInit).signal,
    ...call
  } = options;
  if (parse !== 'json' && parse !== 'text') refuse(label, `a stream's "parse" is "json" or "text"`);
  assertAmount(`${label}, "idle"`, idle ?? 0);
  assertAmount(`${label}, "maxItemSize"`, maxItemSize);

  return {
    item,
    parse,
    onInvalid,
    onDisconnect,
    onReconnect,
    idle,
    label,
    // The request starts later, and may be repeated.
    call: snapshot(call),
    signal,
    // A body that is a stream can't be sent twice.
    reconnect: reconnect && !isStream(call.data),
    maxItemSize,
    parseJson: client.json?.parse ?? JSON.parse,
    // Called directly, a method would give a failure's raw response too. Its descriptor throws the `HttpError`.
    send: (input) =>
      (method.$mutation as (input: CallInput) => MutationDescriptor<Response>)({ ...input, parse: 'raw' }).mutationFn(),
  };
}
