import { describeQuery, type Key, type MutationDescriptor, type QueryDescriptor } from '../keys/descriptors.js';
import { LINK, type Link, type PlainRequest } from '../keys/link.js';
import { refuse } from '../values/refuse.js';
import { assertAlive } from './client.js';
import { snapshotCall, readCall, type Call, type CallInput } from './request/call.js';
import { keyOf } from './request/key.js';
import { keysOutdatedBy } from './request/outdated.js';
import { send } from './request/send.js';
import type { RoutedClient } from './routes.js';
import type { Path } from './wire/path.js';

function readRouted(client: RoutedClient, path: Path, method: string, input: CallInput | undefined): Call {
  return (client.toCall ?? readCall)(client, path, method, input);
}

/** A call as its caller asked for it, from which the same call can be read again. */
function requestOf(call: Call): PlainRequest {
  return { ...call, ...call.asked };
}

function callOf(client: RoutedClient, { method, path, query, data, parse, headers, init }: PlainRequest): Call {
  return readRouted(client, path, method, { ...init, query, data, parse, headers } as CallInput);
}

/** Starts a request. It counts as under way from here on, however long it is held or its validation takes. */
function start(call: Call): Promise<unknown> {
  const client: RoutedClient = call.client;
  assertAlive(call.label, client);
  if (client.life) client.usedAt = Date.now();

  const sendNow = client.send ?? send;
  const held = client.hold?.(requestOf(call));
  if (!held) return sendNow(call);
  // The request that goes in its place has other data, and is read in the same way.
  return held.then((request) => sendNow({ ...call, json: undefined, fields: undefined, ...callOf(client, request) }));
}

/** A signal that aborts with either. Where the platform can't join two, the caller's own counts. */
function eitherSignal(own: AbortSignal | null | undefined, tanStack: AbortSignal | undefined): AbortSignal | undefined {
  return own && tanStack && AbortSignal.any ? AbortSignal.any([own, tanStack]) : (own ?? tanStack);
}

function describeRead(given: Call): QueryDescriptor {
  if (given.parse === 'raw') refuse(given.label, `a query can't cache parse "raw". Use "full"`);
  const call = snapshotCall(given);
  return describeQuery(keyOf(call), (context) => {
    // `call` keeps the caller's signal alive, without which Node 20 would collect one that times out.
    const signal = eitherSignal(call.init.signal, context?.signal);
    return start({ ...call, isForCache: true, init: { ...call.init, signal } });
  });
}

function describeWrite(given: Call): MutationDescriptor {
  const call = { ...snapshotCall(given), isForCache: true };
  const { client, path, method } = call;
  const mutationFn = async (): Promise<unknown> => start(call);
  mutationFn[LINK] = linkTo(client, requestOf(call));
  const mutationKey = [...client.prefix, ...path.segments, { method }];
  return { mutationKey, mutationFn, invalidates: keysOutdatedBy(client.prefix, path) };
}

function linkTo(client: RoutedClient, request: PlainRequest): Link {
  function describe(other: PlainRequest, onResponse: Call['onResponse']): MutationDescriptor {
    // An instance of a class in the same data may have changed since it was written.
    const { json, fields } = (other.data === request.data ? request : {}) as Call;
    return describeWrite({ ...callOf(client, other), json, fields, onResponse });
  }
  return { client, request, describe };
}

/** The function behind `api.posts.get`, with its keys and descriptors. None of them needs a `this`. */
export function createMethod(client: RoutedClient, path: Path, verb: string): unknown {
  const read = (input?: CallInput): Call => readRouted(client, path, verb, input);
  const method = async (input?: CallInput): Promise<unknown> => await start(read(input));

  // A `parse` that a table implies would keep this key from matching calls that name another.
  method.$get = (): Key => keyOf(read({ parse: 'json' }));
  method.$use = (input?: CallInput): Key => keyOf(read(input));
  method.$query = (input?: CallInput): QueryDescriptor => describeRead(read(input));
  method.$mutation = (input?: CallInput): MutationDescriptor => describeWrite(read(input));
  method[LINK] = linkTo(client, { method: verb, path });
  return method;
}
