import { entriesUnder } from '../../cache/writes/matching.js';
import { labelOf } from '../../keys/link.js';
import { isPlainObject } from '../../values/plain-data.js';
import { refuse } from '../../values/refuse.js';
import { unlessThrown } from '../../values/unless-thrown.js';
import {
  follow,
  match,
  mayShareParents,
  parentsIn,
  slugsIn,
  type Pattern,
  type Place,
  type Slugs,
} from '../declaring/pattern.js';
import type { Alteration, Creation, Row } from '../declaring/rules.js';
import { createDraft, isId } from '../drafts/draft.js';
import { withRealIds } from '../drafts/real-ids.js';
import { findRecord } from '../find.js';
import type { Edit, Kind, QueuedWrite, Step, Store, View } from '../state.js';
import { confirmedRow, listsFor } from '../views/search.js';
import { jsonOf, merge } from './fields.js';

// Derives from a request what it does to a collection's records.

type Effect = Pick<Edit, 'type' | 'id' | 'step'> & Partial<Pick<Edit, 'removes' | 'unshown'>>;

const MERGING_METHODS = ['PATCH', 'PUT'];

/** A write's slugs as its caller gave them, since `draft` and `change` expect a number where they declare one. */
function slugValues({ link, request, place }: QueuedWrite, pattern: Pattern): unknown[] {
  const values: unknown[] = follow(pattern, place).slugs;
  pattern.place.forEach((part, depth) => {
    const given = request.path.slugs?.[depth - link.client.prefix.length];
    for (const parameter of slugsIn(part)) {
      if (String(given) === values[parameter]) values[parameter] = given;
    }
  });
  return values;
}

/** A write's fields may name drafts, which get their ids while it is pending. */
function withLatestIds({ drafts }: Store, write: QueuedWrite, fields: Row): Row {
  return write.needs.size ? withRealIds(drafts, fields) : fields;
}

function creation(store: Store, kind: Kind, write: QueuedWrite, rule: Creation, parents: Slugs): Effect {
  const { newId } = write;
  const idField = kind.rules.id;
  const makeRow = (): unknown => rule.draft(write.request.data, newId, ...slugValues(write, rule.pattern));
  if (write.patch !== 'derived') {
    // It shows no draft, but later writes may know an id of the user's own, and must wait.
    const id = unlessThrown(() => (makeRow() as Row)[idField]);
    return { type: 'create', id: `${isId(id) ? id : newId}`, step: undefined };
  }

  const row = makeRow();
  const givenId = isPlainObject(row) && row[idField];
  if (!isId(givenId)) refuse(labelOf(write.request), `createdBy's draft must return a record that has "${idField}"`);

  // The user's own id may be that of a record which exists, whatever becomes of this write.
  if (!write.draft && findRecord(kind, `${givenId}`, parents))
    return { type: 'create', id: `${givenId}`, step: undefined };

  // A stored write brings its draft along, which keeps its id whatever the function gives this time.
  const draft = (write.draft ??= createDraft(givenId, `${givenId}`.includes(`${newId}`)));
  if (!draft.kind) Object.assign(draft, { kind: kind.name, parents });
  const shown = { ...(row as Row), [idField]: draft.id };
  const step: Step = (existing) => existing ?? withLatestIds(store, write, shown);
  return { type: 'create', id: `${draft.id}`, step };
}

/** What a write does to a record unless a `change` says otherwise. */
function defaultEffect(store: Store, write: QueuedWrite, id: string): Effect {
  if (write.request.method === 'DELETE') return { type: 'remove', id, step: () => undefined, removes: true };
  const data = withRealIds(store.drafts, jsonOf(write.link));
  const step: Step = (row) => (row && isPlainObject(data) ? merge(row, withLatestIds(store, write, data)) : row);
  return { type: 'merge', id, step };
}

/** A step that runs a user's function. Where that throws, as on a view with fewer fields, the row stays as it is. */
function tolerantStep(change: (row: Row) => unknown): Step {
  return (row) => {
    const next = row && unlessThrown(() => change(row));
    return next === null ? undefined : ((next as Row | undefined) ?? row);
  };
}

function alteration(write: QueuedWrite, { pattern, change }: Alteration, id: string, shown: Row | undefined): Effect {
  const run = (row: Row): unknown => change!(row, write.request.data, ...slugValues(write, pattern));
  if (write.patch !== 'derived') {
    const unshown = tolerantStep(run);
    return { type: 'change', id, step: undefined, unshown, removes: !!shown && !unshown(shown) };
  }

  // A trial on the record as it is shown, so that a fault in `change` fails the write rather than going unseen.
  const trial = shown ? run(shown) : {};
  if (trial !== null && !isPlainObject(trial)) {
    refuse(labelOf(write.request), "changedBy's function must return the new record, or null");
  }
  return { type: 'change', id, step: tolerantStep(run), removes: trial === null };
}

/** The id of the record that a write changes, and the rule that says how, unless it is one of the defaults. */
function targetOf({ rules }: Kind, method: string, place: Place): { id: string; rule?: Alteration } | undefined {
  for (const rule of rules.changedBy) {
    const slugs = match(rule.pattern, method, place);
    if (slugs) return { id: slugs[rule.idSlug]!, rule };
  }
  const { length } = rules.list.place;
  const isOwnPath = place.length === length + 1 && follow(rules.list, place).depth === length;
  const isDefault = method === 'DELETE' || MERGING_METHODS.includes(method);
  return isOwnPath && isDefault ? { id: String(place[length]) } : undefined;
}

function creationOf({ rules }: Kind, method: string, place: Place): Creation | undefined {
  return rules.createdBy.find(({ pattern }) => match(pattern, method, place));
}

/** The endpoint by which a collection declares a write, if one does. For a default, that is the list. */
export function declaringPattern({ kinds }: Store, method: string, place: Place): Pattern | undefined {
  for (const kind of kinds.values()) {
    const target = targetOf(kind, method, place);
    const rule = creationOf(kind, method, place) ?? target?.rule;
    if (rule ?? target) return rule?.pattern ?? kind.rules.list;
  }
  return undefined;
}

/** Whether a DELETE's path is that of a cached list's parent, and so ends in an id. */
function hasCachedChildren(store: Store, { request, place }: QueuedWrite): boolean {
  const isChildList = ({ isList, parents }: View): boolean => isList && parents.includes(String(place.at(-1)));
  if (request.method !== 'DELETE') return false;
  return entriesUnder(store.client, place).some((query) => store.entries.get(query)?.views.some(isChildList));
}

/** What a write does to one collection, if that declares it. It throws what the user's `draft` or `change` throws. */
export function editOf(store: Store, kind: Kind, write: QueuedWrite): Edit | undefined {
  const create = creationOf(kind, write.request.method, write.place);
  const target = create ? undefined : targetOf(kind, write.request.method, write.place);
  if (!create && !target) return undefined;

  const { list } = kind.rules;
  const parents = parentsIn(list, target?.rule?.pattern ?? list, write.place);
  const shown = target && findRecord(kind, target.id, parents);
  let effect: Effect;
  if (create) effect = creation(store, kind, write, create, parents);
  else if (target!.rule?.change) effect = alteration(write, target!.rule, target!.id, shown);
  else effect = defaultEffect(store, write, target!.id);

  const earlier = kind.edits.get(effect.id)?.find((edit) => mayShareParents(edit.parents, parents));
  return {
    kind,
    write,
    parents,
    removes: false,
    ...effect,
    step: write.patch === 'derived' ? effect.step : undefined,
    known: earlier?.known ?? (shown && confirmedRow(listsFor(kind, parents), effect.id)) ?? { parents },
    isCached: !!(create ?? shown ?? earlier?.isCached) || hasCachedChildren(store, write),
    received: {},
    heldFields: {},
  };
}
