import { describeQuery, type Key, type MutationDescriptor, type QueryDescriptor } from '../keys/descriptors.js';
import { LINK, type Link, type PlainRequest } from '../keys/link.js';
import { fixCall, readCall, type Call, type CallInput } from './request/call.js';
import { assertAlive, type Client } from './client.js';
import { refuse } from './refuse.js';
import { keyOf, outdatedBy } from './request/key.js';
import { send as sendUnchecked } from './request/send.js';
import type { Path } from './wire/path.js';

function callOf(client: Client, { method, path, query, data, parse, headers, init }: PlainRequest): Call {
  return readCall(client, path, method, { ...init, query, data, parse, headers } as CallInput);
}

/** A request counts as under way from here on, however long its validation takes. */
function send(call: Call): Promise<unknown> {
  const { client } = call;
  assertAlive(client);
  if (client.life) client.usedAt = Date.now();
  const sendNow = client.send ?? sendUnchecked;
  const held = client.hold?.(call);
  return held
    ? held.then((request) => sendNow({ ...call, json: undefined, ...callOf(client, request) }))
    : sendNow(call);
}

function linkTo(client: Client, request: PlainRequest): Link {
  return { client, request, describe: (other, onResponse) => describeWrite({ ...callOf(client, other), onResponse }) };
}

function describeWrite(given: Call): MutationDescriptor {
  const call = { ...fixCall(given), rejectAll: true };
  const mutationFn = async (): Promise<unknown> => send(call);
  mutationFn[LINK] = linkTo(call.client, call);
  const mutationKey = [...call.client.prefix, ...call.path.segments, { method: call.method }];
  return { mutationKey, mutationFn, invalidates: outdatedBy(call) };
}

/** The function behind `api.posts.get`, with its keys and descriptors. None of them needs a `this`. */
export function createMethod(client: Client, path: Path, verb: string): unknown {
  const read = (input?: CallInput): Call => readCall(client, path, verb, input);
  const method = async (input?: CallInput): Promise<unknown> => await send(read(input));

  method.$use = (input?: CallInput): Key => keyOf(read(input));
  method.$get = (): Key => keyOf(read());

  method.$query = (input?: CallInput): QueryDescriptor => {
    const call = fixCall(read(input));
    if (call.parse === 'raw') refuse('parse "raw" in a query');
    return describeQuery(keyOf(call), (context) => {
      // `call` keeps the caller's signal alive, without which Node 20 would collect one that times out.
      const [own, tanStack] = [call.init.signal, context?.signal];
      const signal = own && tanStack ? AbortSignal.any([own, tanStack]) : (own ?? tanStack);
      return send({ ...call, rejectAll: true, init: { ...call.init, signal } });
    });
  };

  method.$mutation = (input?: CallInput): MutationDescriptor => describeWrite(read(input));
  method[LINK] = linkTo(client, { method: verb, path });

  return method;
}
