import type { AnyQueryClient } from '../cache/writes/receive.js';
import type { ListAdvice } from './declaring/advice.js';
import type { Endpoint, EndpointSlugs, ListItem } from './declaring/inference.js';
import { textOf } from './declaring/pattern.js';
import {
  addChangedBy,
  addCreatedBy,
  addShownIn,
  readRules,
  type Alteration,
  type Creation,
  type ListOptions,
  type Reader,
  type Rules,
} from './declaring/rules.js';
import type { Collection, OptionName, OptionsFor } from './declaring/typing.js';
import { guardClients } from './drafts/hold.js';
import { recordMembers } from './members.js';
import type { Kind, Store } from './state.js';
import { storeOf } from './store.js';
import { track } from './views/entries.js';
import { redraw } from './views/redraw.js';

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

/**
 * Names a kind of record by its list. Writes to those records then show at once in every view, go out in order, and are
 * taken back if they fail, with no patch code. PATCH, PUT and DELETE at the list's path plus an id need no declaration.
 * @example
 * const tasks = collection(queryClient, api.tasks.get)
 *   .createdBy(api.tasks.post, (data, id) => ({ id, done: false, ...data }));
 */
export function collection<List extends Endpoint, Item = ListItem<List>>(
  this: ListAdvice<List, Item, never>,
  queryClient: AnyQueryClient,
  list: List,
): Collection<Item, EndpointSlugs<List>>;
/**
 * Names a kind of record by its list, with options for a list that is filtered, wrapped or has another id.
 * @example collection(queryClient, api.labels.get, { id: 'name', position: 'first' })
 */
export function collection<List extends Endpoint, Item = ListItem<List>, Given extends OptionName = OptionName>(
  this: ListAdvice<List, Item, Given>,
  queryClient: AnyQueryClient,
  list: List,
  options: OptionsFor<List, Item, Given>,
): Collection<Item, EndpointSlugs<List>>;
export function collection(queryClient: unknown, list: unknown, options?: object): object {
  const store = storeOf('collection()', queryClient);
  const rules = readRules(list, options as ListOptions | undefined);
  const kind = kindFor(store, rules);

  /** Each declaration counts once it has run, also for the entries that are cached already. */
  function declared(changesViews?: boolean): object {
    if (changesViews) {
      for (const query of store.cache.findAll()) track(store, query);
    }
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
