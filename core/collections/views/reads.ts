import { addedPage, type Pages } from '../../cache/pages.js';
import { isReading } from '../../cache/query-client.js';
import { directionOfFetch } from '../../cache/tanstack-internals.js';
import { nextMoment } from '../../cache/writes/clock.js';
import { reload } from '../../cache/writes/refetch.js';
import { mayShareParents } from '../declaring/pattern.js';
import type { Edit, Entry, Fact, Store, View } from '../state.js';
import { removalsAbove } from '../writes/lanes.js';
import { isUnderDraft } from './draft-lists.js';
import { belongs } from './membership.js';
import { confirmedRow, rowIn, viewsFor } from './search.js';
import { idsIn } from './view.js';

// Fresh data may or may not include a write that overlaps its read. For a merge or a removal that makes no difference.
// A draft or a `change` would show twice, so data that might include one waits here, inside its fetch, for that answer.

/** Whether `data` may hold the record that a draft stands for, under an id that we don't know yet. */
function mayHoldDraft(view: View, data: unknown, { kind, parents, step }: Edit): boolean {
  if (!mayShareParents(view.parents, parents)) return false;
  const mayList = view.isList && (!kind.rules.matches || belongs(view, step!(undefined)!));
  if (!mayList && !view.isShownIn) return false;
  const known = idsIn(view, view.entry.layers.base);
  const others = viewsFor(kind, parents);
  return [...idsIn(view, data)].some((id) => id !== undefined && !known.has(id) && !confirmedRow(others, id));
}

/** The answers without which `data` can't be shown. */
function answersToAwait(view: View, data: unknown): Promise<void>[] {
  const creates = [...view.kind.creating].filter((edit) => mayHoldDraft(view, data, edit));
  const changes = [...idsIn(view, data)]
    .flatMap((id) => view.kind.edits.get(id!) ?? [])
    .filter((edit) => edit.type === 'change' && edit.step && mayShareParents(edit.parents, view.parents));
  return [...creates, ...changes].flatMap(({ write }) => write.attempt?.answered ?? []);
}

/** Whether the answer of a write that overlapped the read can't tell if `data` includes it. */
function isInDoubt(view: View, data: unknown, arrivedAt: number, fact: Fact): boolean {
  return fact.kind === view.kind && fact.sentAt! < arrivedAt && !!fact.isDoubtful?.(rowIn(view, data, fact.id));
}

/** A read may fail because a removal has overtaken it. The failure waits for that answer, which abandons the fetch. */
async function readPastRemovals(store: Store, { query }: Entry, read: () => unknown): Promise<unknown> {
  try {
    return await read();
  } catch (error) {
    const removals = removalsAbove(store, query.queryKey);
    await Promise.all(removals.flatMap(({ attempt }) => attempt?.answered ?? []));
    throw error;
  }
}

/** Runs one attempt to fetch an entry, and gives the server's data as soon as it can be shown. */
export async function guardRead(store: Store, entry: Entry, read: () => unknown): Promise<unknown> {
  const { query, layers, factsSinceFetch } = entry;
  if (layers.base !== undefined && entry.views.some(isUnderDraft)) return layers.base;

  const data = await readPastRemovals(store, entry, read);
  const arrivedAt = nextMoment();
  // It may include a stored write that an outbox has yet to read.
  if (store.drafts.loading) await store.drafts.loading;
  const direction = layers.base !== undefined && directionOfFetch(query);
  const fresh = direction ? addedPage(data as Pages, direction) : data;
  const answers = entry.views.flatMap((view) => (view.kind.edits.size ? answersToAwait(view, fresh) : []));
  if (answers.length) await Promise.all(answers);

  const isCurrent = entry.factsSinceFetch === factsSinceFetch && isReading(query) && store.entries.has(query);
  const isDoubted = (fact: Fact): boolean => entry.views.some((view) => isInDoubt(view, fresh, arrivedAt, fact));
  // The new fetch replaces this one, whose result TanStack then ignores.
  if (isCurrent && factsSinceFetch.some(isDoubted)) reload(store.cache, query);
  return data;
}
