import type { LinkedClient, Path, PlainRequest } from '../../keys/link.js';
import { untilAborted } from '../../values/abort.js';
import { snapshot } from '../../values/plain-data.js';
import { ancestry, placeOf } from '../declaring/pattern.js';
import { looksGenerated, type Draft, type Drafts } from './draft.js';
import { draftsIn, idsOf, idsWithin, requestWithRealIds, unsentError } from './real-ids.js';

// Any request that names a draft waits for its create, and goes with the real id. Mutations wait in their own queue;
// queries and direct calls wait here, inside the client.

/** A client may serve several `QueryClient`s, and on a server it outlives them. */
const draftsOfClients = /* @__PURE__ */ new WeakMap<LinkedClient, WeakRef<Drafts>[]>();

/** The paths of the writes that have had their turn in the queue, and must not wait again. */
export const clearedPaths = /* @__PURE__ */ new WeakSet<Path>();

/** The drafts that a request can't go without: those whose id it holds, and the named ones that it lies under. */
export function draftsNeededBy(drafts: Drafts, client: LinkedClient, request: PlainRequest): Draft[] {
  const above = drafts.named.size ? ancestry(placeOf({ client, request })) : [];
  return [...draftsIn(drafts, idsOf(request)), ...above.flatMap((place) => drafts.named.get(place) ?? [])];
}

async function afterCreates(drafts: Drafts, client: LinkedClient, given: PlainRequest): Promise<PlainRequest> {
  const request = { ...given, query: snapshot(given.query), data: snapshot(given.data) };
  if (drafts.loading) await untilAborted(drafts.loading, request.init?.signal);
  for (const draft of draftsNeededBy(drafts, client, request)) {
    await untilAborted(draft.settled, request.init?.signal);
    if (draft.error) throw unsentError(request, draft);
  }
  return requestWithRealIds(drafts, request);
}

/** The drafts of each `QueryClient` that a client still serves. It forgets the others. */
function draftsOf(client: LinkedClient): Drafts[] {
  const alive = draftsOfClients.get(client)?.filter((reference) => reference.deref()) ?? [];
  draftsOfClients.set(client, alive);
  return alive.map((reference) => reference.deref()!);
}

function mustWait(drafts: Drafts, client: LinkedClient, request: PlainRequest): boolean {
  if (drafts.loading && idsWithin(idsOf(request)).some(looksGenerated)) return true;
  return draftsNeededBy(drafts, client, request).length > 0;
}

function hold(client: LinkedClient, request: PlainRequest): Promise<PlainRequest> | undefined {
  if (clearedPaths.has(request.path)) return undefined;
  const drafts = draftsOf(client).find((each) => mustWait(each, client, request));
  return drafts && afterCreates(drafts, client, request);
}

/** Has the clients check their requests, once there is or may be a draft. Until then a client knows nothing of ours. */
export function guardClients(drafts: Drafts): void {
  if (!drafts.generated.size && !drafts.named.size && !drafts.loading) return;
  for (const client of drafts.clients) {
    if (!draftsOf(client).includes(drafts)) draftsOfClients.get(client)!.push(new WeakRef(drafts));
    client.hold ??= (request) => hold(client, request);
  }
}
