import { describeQuery, type Key, type MutationDescriptor, type QueryDescriptor } from '../keys/descriptors.js';
import { onAbort } from './abort.js';
import { fixCall, readCall, type Call, type CallInput } from './call.js';
import { labelOf, type Endpoint } from './client.js';
import { keyOf, outdatedBy } from './request-key.js';
import { send } from './request.js';

/** Sends a query's request, which TanStack's signal ends as well as the caller's own. */
async function sendQuery(endpoint: Endpoint, call: Call, querySignal?: AbortSignal): Promise<unknown> {
  const sendWith = (signal?: AbortSignal | null): Promise<unknown> =>
    send(endpoint, { ...call, init: { ...call.init, signal } }, true);
  if (!call.init.signal) return sendWith(querySignal);

  const either = new AbortController();
  const links = [call.init.signal, querySignal].map((signal) => onAbort(signal, (reason) => either.abort(reason)));
  return sendWith(either.signal).finally(() => links.forEach((unlink) => unlink()));
}

/** The function behind `api.posts.get`, with its keys and descriptors. None of them needs a `this`. */
export function createMethod(endpoint: Endpoint): unknown {
  const method = async (input?: CallInput): Promise<unknown> => send(endpoint, readCall(endpoint, input));

  method.$use = (input?: CallInput): Key => keyOf(endpoint, readCall(endpoint, input));
  method.$get = (): Key => method.$use();

  method.$query = (input?: CallInput): QueryDescriptor => {
    const call = fixCall(readCall(endpoint, input));
    if (call.parse === 'raw') throw new TypeError(`${labelOf(endpoint)}: a raw response can't be cached`);
    return describeQuery(keyOf(endpoint, call), (context) => sendQuery(endpoint, call, context?.signal));
  };

  method.$mutation = (input?: CallInput): MutationDescriptor => {
    const call = fixCall(readCall(endpoint, input));
    return {
      mutationKey: method.$use(),
      mutationFn: () => send(endpoint, call, true),
      invalidates: outdatedBy(endpoint),
    };
  };

  return method;
}
