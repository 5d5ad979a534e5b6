import type { AnyQueryClient } from '../cache/writes/receive.js';
import { snapshot } from '../values/plain-data.js';
import { fill, mayShareParents, textOf, type Slugs } from './declaring/pattern.js';
import {
  addChangedBy,
  addCreatedBy,
  addShownIn,
  readRules,
  type Alteration,
  type Creation,
  type ListOptions,
  type Reader,
  type Row,
  type Rules,
} from './declaring/rules.js';
import type { Collection, CollectionParameters, EndpointSlugs, ListItem, QueryEndpoint } from './declaring/typing.js';
import { currentId, isId } from './drafts/draft.js';
import { guardClients } from './drafts/hold.js';
import { findRecord } from './find.js';
import { receivePush } from './pushes.js';
import type { Kind, Push, Store } from './state.js';
import { storeOf } from './store.js';
import { track } from './views/entries.js';
import { redraw } from './views/redraw.js';

const PUSH_TYPES = ['created', 'changed', 'removed'];

/** Registers a list's rules, in place of any earlier ones for its path. */
function kindFor(store: Store, rules: Rules): Kind {
  const name = textOf(rules.list.place);
  const kind = store.kinds.get(name) ?? {
    name,
    rules,
    views: new Set(),
    edits: new Map(),
    creating: new Set(),
    heldPushes: [],
  };
  kind.rules = rules;
  store.kinds.set(name, kind);
  store.drafts.clients.add(rules.list.link.client);
  guardClients(store.drafts);
  return kind;
}

/** The members that ask about records and receive them. */
function recordMembers(store: Store, kind: Kind): object {
  const { drafts } = store;
  // `rows.map(tasks.keyOf)` passes an index and an array, which are no parents.
  const slugsOf = (parents: unknown[]): Slugs =>
    parents.every(isId) ? parents.map((parent) => currentId(drafts, parent)) : [];

  function idOf(call: string, record: Row): string {
    const { id: field, list } = kind.rules;
    const id = record?.[field];
    if (!isId(id)) throw new TypeError(`${call}() of ${list.label} takes a record that has "${field}".`);
    return `${id}`;
  }

  return {
    keyOf(record: Row, ...parents: unknown[]): string {
      const id = idOf('keyOf', record);
      if (drafts.generated.has(id)) return id;
      const slugs = slugsOf(parents);
      const draft = drafts.byRealId
        .get(id)
        ?.find((each) => each.kind === kind.name && mayShareParents(each.parents, slugs));
      return draft ? `${draft.id}` : [...slugs, id].map((part) => encodeURIComponent(part!)).join('/');
    },

    isDraft(record: Row): boolean {
      const id = idOf('isDraft', record);
      return drafts.generated.has(id) || !!kind.edits.get(id)?.some((edit) => edit.type === 'create');
    },

    find: (id: unknown, ...parents: unknown[]) => findRecord(kind, currentId(drafts, id), slugsOf(parents)),

    receive(type: Push['type'], record: Row, ...parents: unknown[]): void {
      const { list } = kind.rules;
      const call = `receive() of ${list.label}`;
      if (!PUSH_TYPES.includes(type)) throw new TypeError(`${call} takes one of ${PUSH_TYPES.join(', ')}.`);
      const slugs = slugsOf(parents);
      if (type === 'created' && !fill(list, slugs))
        throw new TypeError(`${call} needs the list's slugs after the record.`);
      receivePush(store, kind, { type, id: idOf('receive', record), record: snapshot(record), parents: slugs });
      redraw(store);
    },
  };
}

/**
 * Names a kind of record by its list. Writes to those records then show at once in every view, go out in order, and are
 * taken back if they fail, with no patch code. PATCH, PUT and DELETE at the list's path plus an id need no declaration.
 * @example
 * const tasks = collection(queryClient, api.tasks.get)
 *   .createdBy(api.tasks.post, (data, id) => ({ id, done: false, ...data }));
 */
export function collection<List extends QueryEndpoint, Item = ListItem<List>>(
  queryClient: AnyQueryClient,
  list: List,
  ...options: CollectionParameters<List, Item>
): Collection<Item, EndpointSlugs<List>>;
export function collection(queryClient: unknown, list: unknown, options?: object): object {
  const store = storeOf('collection()', queryClient);
  const rules = readRules(list, options as ListOptions | undefined);
  const kind = kindFor(store, rules);

  /** Each declaration counts once it has run, also for the entries that are cached already. */
  function declared(changesViews?: boolean): object {
    if (changesViews) for (const query of store.cache.findAll()) track(store, query);
    redraw(store);
    store.keeper?.onDeclared();
    return members;
  }

  const members = {
    ...recordMembers(store, kind),
    shownIn(endpoint: unknown, read?: Reader) {
      addShownIn(rules, endpoint, read);
      return declared(true);
    },
    createdBy(endpoint: unknown, draft: Creation['draft']) {
      addCreatedBy(rules, endpoint, draft);
      return declared();
    },
    changedBy(endpoint: unknown, change?: Alteration['change']) {
      addChangedBy(rules, endpoint, change);
      return declared();
    },
  };
  return declared(true);
}
