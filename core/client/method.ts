import { describeQuery, type Key, type MutationDescriptor, type QueryDescriptor } from '../keys/descriptors.js';
import { fixCall, readCall, type Call, type CallInput } from './call.js';
import { assertAlive, type Client } from './client.js';
import { refuse } from './refuse.js';
import { keyOf, outdatedBy } from './request-key.js';
import { send as sendUnchecked } from './request.js';
import type { Path } from './wire/path.js';

/** A request counts as under way from here on, however long its validation takes. */
function send(call: Call): Promise<unknown> {
  const { client } = call;
  assertAlive(client);
  if (client.life) client.usedAt = Date.now();
  return (client.send ?? sendUnchecked)(call);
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

  method.$mutation = (input?: CallInput): MutationDescriptor => {
    const call = { ...fixCall(read(input)), rejectAll: true };
    return { mutationKey: method.$get(), mutationFn: async () => send(call), invalidates: outdatedBy(call) };
  };

  return method;
}
