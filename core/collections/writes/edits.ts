import { isPlainObject } from '../../values/plain-data.js';
import { follow, match, mayShareParents, slugsIn, type Pattern, type Slugs } from '../declaring/pattern.js';
import type { Alteration, Creation, Row } from '../declaring/rules.js';
import { createDraft, isId } from '../drafts/draft.js';
import { withRealIds } from '../drafts/real-ids.js';
import { findRecord } from '../find.js';
import type { Edit, Kind, QueuedWrite, Step, Store } from '../state.js';
import { tolerantStep } from '../views/apply.js';
import { confirmedRow, viewsFor } from '../views/view.js';
import { jsonOf, merge } from './fields.js';

// Derives from a request what it does to a collection's records.

type Effect = Pick<Edit, 'type' | 'id' | 'step'> & Partial<Pick<Edit, 'removes'>>;

const MERGING_METHODS = ['PATCH', 'PUT'];

/** A write's slugs as its caller gave them, since `draft` and `change` expect a number where they declare one. */
function slugValues({ link, request, place }: QueuedWrite, pattern: Pattern): unknown[] {
  const values: unknown[] = follow(pattern, place).slugs;
  pattern.place.forEach((part, depth) => {
    const given = request.path.slugs?.[depth - link.client.prefix.length];
    for (const parameter of slugsIn(part)) if (String(given) === values[parameter]) values[parameter] = given;
  });
  return values;
}

function refuse({ request }: QueuedWrite, advice: string): never {
  throw new TypeError(`${request.method} ${request.path.encoded || '/'}: ${advice}.`);
}

function creation(store: Store, kind: Kind, write: QueuedWrite, rule: Creation, parents: Slugs): Effect {
  const { newId } = write;
  // Such a write shows no draft, so nothing can refer to its id.
  if (write.patch !== 'derived') return { type: 'create', id: `${newId}`, step: undefined };

  const row = rule.draft(write.request.data, newId, ...slugValues(write, rule.pattern));
  const id = isPlainObject(row) && row[kind.rules.id];
  if (!isId(id)) refuse(write, `createdBy's draft must return a record that has "${kind.rules.id}"`);
  write.draft ??= createDraft({ id, isGenerated: `${id}`.includes(`${newId}`), kind: kind.name, parents });
  // The draft may name other drafts, which get their ids while it is pending.
  const { drafts } = store;
  const shown = row as Row;
  return {
    type: 'create',
    id: `${id}`,
    step: (existing) => existing ?? (write.needs.size ? withRealIds(drafts, shown) : shown),
  };
}

/** What a write does to a record unless a `change` says otherwise. */
function defaultEffect(store: Store, write: QueuedWrite, id: string): Effect {
  if (write.request.method === 'DELETE') return { type: 'remove', id, step: () => undefined, removes: true };
  const data = jsonOf(write.link.client, write.request);
  const step: Step = (row) =>
    row && isPlainObject(data) ? merge(row, write.needs.size ? withRealIds(store.drafts, data) : data) : row;
  return { type: 'merge', id, step };
}

function alteration(write: QueuedWrite, { pattern, change }: Alteration, id: string, shown: Row | undefined): Effect {
  const run = (row: Row): unknown => change!(row, write.request.data, ...slugValues(write, pattern));
  // A trial on the record as it is shown, so that a fault in `change` fails the write rather than going unseen.
  const trial = shown && write.patch === 'derived' ? run(shown) : {};
  if (trial !== null && !isPlainObject(trial))
    refuse(write, "changedBy's function must return the new record, or null");
  return { type: 'change', id, step: tolerantStep(run), removes: trial === null };
}

/** The id of the record that a write changes, and the rule that says how, unless it is one of the defaults. */
function targetOf({ rules }: Kind, { place, request }: QueuedWrite): { id: string; rule?: Alteration } | undefined {
  for (const rule of rules.changedBy) {
    const slugs = match(rule.pattern, request.method, place);
    if (slugs) return { id: slugs[rule.idSlug]!, rule };
  }
  const { length } = rules.list.place;
  const isOwnPath = place.length === length + 1 && follow(rules.list, place).depth === length;
  const isDefault = request.method === 'DELETE' || MERGING_METHODS.includes(request.method);
  return isOwnPath && isDefault ? { id: String(place[length]) } : undefined;
}

/** What a write does to one collection, if that declares it. It throws what the user's `draft` or `change` throws. */
export function editOf(store: Store, kind: Kind, write: QueuedWrite): Edit | undefined {
  const parents = follow(kind.rules.list, write.place).slugs;
  const create = kind.rules.createdBy.find(({ pattern }) => match(pattern, write.request.method, write.place));
  const target = create ? undefined : targetOf(kind, write);
  if (!create && !target) return undefined;

  const shown = target && findRecord(kind, target.id, parents);
  let effect: Effect;
  if (create) effect = creation(store, kind, write, create, parents);
  else if (target!.rule?.change) effect = alteration(write, target!.rule, target!.id, shown);
  else effect = defaultEffect(store, write, target!.id);

  const earlier = kind.edits.get(effect.id)?.find((edit) => mayShareParents(edit.parents, parents));
  const lists = (): ReturnType<typeof viewsFor> => viewsFor(kind, parents).filter((view) => view.rows);
  return {
    kind,
    write,
    parents,
    removes: false,
    ...effect,
    step: write.patch === 'derived' ? effect.step : undefined,
    known: earlier?.known ?? (shown && confirmedRow(lists(), effect.id)) ?? { parents },
    isCached: !!(create ?? shown ?? earlier?.isCached),
    received: {},
    doubted: {},
  };
}
