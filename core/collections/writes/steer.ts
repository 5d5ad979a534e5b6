import type { Query } from '../../cache/query-client.js';
import type { Rewrite } from '../../cache/writes/layers.js';
import { addPatches, endPatches } from '../../cache/writes/optimistic.js';
import type { Steering, WriteStart } from '../../cache/writes/steering.js';
import { labelOf, linkOf } from '../../keys/link.js';
import { platformError } from '../../values/abort-reason.js';
import { UNKNOWN_FATE } from '../../values/transient.js';
import type { QueuedWrite, Store } from '../state.js';
import { redraw } from '../views/redraw.js';
import { beginAttempt, endAttempt, sendRequest } from './attempt.js';
import { enterWrite, planWrite } from './ledger.js';
import { confirm, withdraw } from './outcome.js';
import { outdatedBy } from './outdated.js';
import { obstacleOf } from './queue.js';
import { dueForRefetch } from './refetch-due.js';

// One mutation's way through its collections: planned and entered at `mutate`, sent in its turn, then ended.

export interface CollectionSteering extends Steering {
  queued: QueuedWrite;
  /** Whether it has a place in the queue. Any other only outdates more entries than it would without collections. */
  isOrdered: boolean;
  /** Hears that its last attempt has failed, and that another will follow. */
  willRetry(): void;
  /** Takes it back for good, as its mutation has been removed. */
  discard(): void;
}

async function sendInTurn(store: Store, write: QueuedWrite, onRefusal: () => void): Promise<unknown> {
  for (let obstacle = obstacleOf(store, write); obstacle; obstacle = obstacleOf(store, write)) await obstacle;
  if (write.outcome) throw write.error;

  let response: Response | undefined;
  beginAttempt(write);
  try {
    const result = await sendRequest(write, (given) => (response = given));
    confirm(store, write, { result, location: response?.headers.get('location') });
    return result;
  } catch (error) {
    if (response?.ok === false && !UNKNOWN_FATE.includes(response.status)) onRefusal();
    throw error;
  } finally {
    redraw(store, write.outcome === 'confirmed');
  }
}

/** Holds the entries in which a restored write's patch may be, as a hand-written patch would. */
function holdRestored(store: Store, { edits, order }: QueuedWrite): Query[] {
  const entries = edits.flatMap(({ kind }) => [...kind.views].map((view) => view.entry));
  const filled = entries.filter(({ layers }) => layers.base !== undefined);
  const emptyPatches = filled.map(({ query }): [Query, Rewrite] => [query, (data) => data]);
  return addPatches(store.cache, order, emptyPatches);
}

export function steer(store: Store, { descriptor, ...start }: WriteStart): CollectionSteering | undefined {
  const link = linkOf(descriptor.mutationFn);
  if (!link) return undefined;
  const write = planWrite(store, link, start);
  const isOrdered = write.edits.length > 0 || write.needs.size > 0;
  if (isOrdered) enterWrite(store, write);
  const kept = isOrdered ? store.keeper?.keep(write) : undefined;

  let held: Query[] = [];
  let lastError: unknown;
  let wasRefused = false;
  /** Once it is discarded, the entries that were there. It leaves all later ones alone. */
  let formerEntries: Set<Query> | undefined;

  return {
    queued: write,
    isOrdered,

    show(patched) {
      if (start.patch === 'restored') held = holdRestored(store, write);
      write.patchedByHand = [...patched, ...held];
      redraw(store);
    },

    send() {
      if (kept) return kept.send();
      if (!isOrdered) {
        write.sentAt = start.order;
        return sendRequest(write, () => {});
      }
      wasRefused = false;
      return sendInTurn(store, write, () => (wasRefused = true)).catch((error: unknown) => {
        lastError = error;
        throw error;
      });
    },

    // A last attempt ends with the withdrawal, so that what has waited for it never shows beneath a failed write.
    willRetry() {
      // Without a refusal the server may have applied it, so its fate stays open until the retry has answered.
      if (!wasRefused) return;
      endAttempt(store, write);
      redraw(store);
    },

    discard() {
      formerEntries ??= new Set(store.cache.findAll());
      const error = platformError(`${labelOf(write.request)} was dropped with its mutation.`, 'AbortError');
      withdraw(store, write, error);
      redraw(store);
    },

    end(patched) {
      if (kept) kept.end();
      else if (isOrdered && !write.outcome) withdraw(store, write, lastError);
      redraw(store, write.outcome === 'confirmed');
      for (const query of endPatches(store.cache, write.order, held, true)) patched.add(query);
      const outdated = [...outdatedBy(store, write)].filter((query) => formerEntries?.has(query) ?? true);
      return dueForRefetch(store, outdated, patched);
    },
  };
}
