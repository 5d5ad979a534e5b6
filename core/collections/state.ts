import type { Query, QueryCache, QueryClient } from '../cache/query-client.js';
import type { Layers } from '../cache/writes/layers.js';
import type { WriteStart } from '../cache/writes/steering.js';
import type { Link, PlainRequest } from '../keys/link.js';
import type { Place, Slugs } from './declaring/pattern.js';
import type { Reader, Row, Rules, Search } from './declaring/rules.js';
import type { Draft, Drafts } from './drafts/draft.js';

// What the collections of one `QueryClient` know. There is no second store of records: an entry's `base` is the only
// copy, and what it shows is worked out from that and the pending edits.
//
//   Store ─ Kind ─ Edit ─ QueuedWrite      what is pending
//     └──── Entry ─ View ─ Kind            where records are shown
//
// Invariants:
// - An id is text, and the real one wherever a draft has got its own.
// - An `Edit` is in its `Kind` from `mutate` until its write is confirmed or withdrawn. Confirming moves its effect
//   into every base in the same step, as a `Fact`, except where the write has a hand-written patch.
// - A record's edits are in the order of their writes, and only the first of them can be under way.

export interface Store {
  client: QueryClient;
  cache: QueryCache;
  /** By their names. */
  kinds: Map<string, Kind>;
  /** The entries that a collection follows. */
  entries: Map<Query, Entry>;
  drafts: Drafts;
  /** The writes that are neither confirmed nor withdrawn. */
  writes: Set<QueuedWrite>;
  /** For each draft, the writes that need it. */
  dependents: Map<Draft, Set<QueuedWrite>>;
  /** The writes that may have to wait for one another, oldest first, by the name of what they share. */
  lanes: Map<string, QueuedWrite[]>;
  /** The entries that show something older than their layers say. */
  dirty: Set<Entry>;
  isRedrawDue?: boolean;
  /** The entries that a write has outdated, and that are refetched when their own writes have ended. */
  postponed: Set<Query>;
  /** The entries at or under a removed record, which would answer 404. */
  underRemoved: Set<Query>;
  keeper?: Keeper | undefined;
}

/** How an outbox takes part. */
export interface Keeper {
  /** Takes a write over if it can store it. `send` settles with the write; `end` hears that its mutation has ended. */
  keep(write: QueuedWrite): { send(): Promise<unknown>; end(): void } | undefined;
  /** Whether a write of its own is on its way, as against waiting for the network or the user. */
  isMoving(): boolean;
  /** Hears that a declaration has run. */
  onDeclared(): void;
  /** The facts of its latest writes, which a cache that is restored late has missed. */
  recent: Fact[];
}

/** A collection. Declaring its list again replaces the rules, and keeps what is pending. */
export interface Kind {
  /** The text of its list's place. */
  name: string;
  rules: Rules;
  views: Set<View>;
  /** By the record's id. */
  edits: Map<string, Edit[]>;
  /** The creates that show a draft and are under way. */
  creating: Set<Edit>;
  /** The pushes that may be about one of those, in the order in which they came. */
  heldPushes: (Push & { at: number; waitsFor: Edit[] })[];
}

/** The server's word on one record, from a stream or a socket. */
export interface Push {
  type: 'created' | 'changed' | 'removed';
  id: string;
  record: Row;
  parents: Slugs;
}

export interface Entry {
  query: Query;
  layers: Layers;
  views: View[];
  /** The facts that came about since the fetch under way began. It is another array for each fetch. */
  factsSinceFetch: Fact[];
  /** Edits older than this are in the base already, since the user has set it from what was shown. */
  includesEditsBefore: number;
  /** Whether a pending edit touches what it shows. */
  isEdited?: boolean;
  /** Whether it has shown a guess that no fetch has checked since. */
  hasGuessed?: boolean;
}

/** One collection's sight of one entry. */
export interface View {
  store: Store;
  kind: Kind;
  entry: Entry;
  parents: Slugs;
  isList: boolean;
  isShownIn: boolean;
  /** The segment, for an entry one segment under the list. */
  ownId: string | undefined;
  search: Search;
  /** Whether the request has neither a query nor data. */
  isUnfiltered: boolean;
  /** Finds the list's array in a page. It is missing where the body is not JSON, and so are the `readers`. */
  rows: Reader | undefined;
  /** Each finds a record or an array of them in a page. */
  readers: Reader[];
  /** What `search.ts` remembers of the base that it last looked through. */
  searched: { base: unknown; scans: number; ids: Set<string | undefined> | undefined } | undefined;
}

/** Gives a record's next state. `undefined` is a record that does not exist. */
export type Step = (row: Row | undefined) => Row | undefined;

/** What happens to one record, as an entry applies it. */
export interface Change {
  id: string;
  order: number;
  parents: Slugs;
  /** For the rows that the entry holds. */
  steps: Step[];
  /** For the lists that lack the record: the row that may join them, the states that led to it, and its parents. */
  joining?: { earlier: (Row | undefined)[]; after: Row; parents: Slugs } | undefined;
}

/** A change that the server has made: a confirmed write or a push. */
export interface Fact extends Change {
  kind: Kind;
  at: number;
  /** When the write was first sent. Data that arrived before does not include it. */
  sentAt?: number | undefined;
  /**
   * Whether the fact can't be applied to data that may include it already. It gets that data's row, if there is one.
   */
  isDoubtful?(row: Row | undefined): boolean;
}

/**
 * A record's row as a list first held it, with the confirmed writes and the pushes since. A later read does not replace it,
 * as that may include a pending edit. All edits of the record share one.
 */
export interface Known {
  row?: Row | undefined;
  parents: Slugs;
}

/** What one pending write does to one record. */
export interface Edit {
  kind: Kind;
  write: QueuedWrite;
  /** A `merge` or a `remove` does no harm to data that includes it. A `create` or a `change` would show twice. */
  type: 'create' | 'change' | 'merge' | 'remove';
  id: string;
  parents: Slugs;
  /** Missing for a write that shows no derived patch. */
  step: Step | undefined;
  known: Known;
  /** Whether the cache held the record at the start. If not, the id may be another word, as in `/tasks/completed`. */
  isCached: boolean;
  /** Whether the record is expected to be gone afterwards. */
  removes: boolean;
  /** The fields that were pushed while the write was under way: those that are shown, and those that wait for it. */
  received: Row;
  heldFields: Row;
  /** Whether a push has removed the record while the write was under way, so that its answer does not bring it back. */
  wasRemovedMeanwhile?: boolean;
  /** The step of a `change` that is not shown. */
  unshown?: Step;
}

/** A mutation's request, from `mutate` until it is confirmed or withdrawn. */
export interface QueuedWrite extends Omit<WriteStart, 'descriptor'> {
  link: Link;
  /** With the real ids that are known so far. */
  request: PlainRequest;
  place: Place;
  /** One for each collection that declares it. */
  edits: Edit[];
  /** The number that a `draft` function gets as its id. */
  newId: number;
  /** The draft that it creates, and those that it can't be sent without. */
  draft?: Draft | undefined;
  needs: Set<Draft>;
  lanes: string[];
  /** The entries that it has patched by hand. */
  patchedByHand: Query[];
  /** The entries that have shown it, and those of them that only another fetch can put right. */
  touched: Set<Entry>;
  needsRefetch: Set<Entry>;
  sentAt?: number | undefined;
  /** Set while its fate is open: from an attempt's start to its answer. */
  attempt?: { answered: Promise<void>; end(): void } | undefined;
  outcome?: 'confirmed' | 'withdrawn' | undefined;
  /** Why it was withdrawn from outside. */
  error?: unknown;
  /** Wakes those who wait for it. Each checks again what it waits for. */
  waiters: (() => void)[];
  /** Set by an outbox: it stores the write; no collection declares it yet; nobody knows whether it arrived. */
  isKept?: boolean;
  isUndeclared?: boolean;
  isUnsure?: boolean;
}
