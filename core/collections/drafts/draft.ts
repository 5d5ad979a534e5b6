import type { LinkedClient } from '../../keys/link.js';
import { mayShareParents, type Place, type Slugs } from '../declaring/pattern.js';

export type Id = string | number | bigint;

/** The id of a record whose create was shown before it was answered. It is pending until it has `real` or `error`. */
export interface Draft {
  /** As the draft's row has it. */
  id: Id;
  /** Whether it is made from the number that we chose. Any other is the user's own, and is never replaced. */
  isGenerated: boolean;
  /** The name of its collection. That of a stored draft is not known until a collection declares its create. */
  kind?: string;
  parents: Slugs;
  real?: Id | undefined;
  /** Whether we have since changed or removed the record, so that the server's word of its creation is outdated. */
  isOutgrown?: boolean;
  /** Whether a push has removed it. The word of its creation came before that, so another means that it is back. */
  isRemovalPushed?: boolean;
  /** Why there will be no real id. */
  error?: Error | undefined;
  /** Resolves when it is no longer pending. */
  settled: Promise<void>;
  settle(this: void): void;
}

/** The drafts of one `QueryClient`. */
export interface Drafts {
  /** By their id as text. They stay for good, since a route or a closure may hold the id for as long. */
  generated: Map<string, Draft>;
  /** The generated ones that have a real id, by that id as text. */
  byRealId: Map<string, Draft[]>;
  /** The pending ones with an id of the user's own, by the text of their record's place. */
  named: Map<string, Draft>;
  /** The clients whose requests are checked for drafts. */
  clients: Set<LinkedClient>;
  /** Set while an outbox reads the drafts of earlier pages. */
  loading?: Promise<void> | undefined;
}

/** Generated ids lie between −2^49 and −2^50, so no user's text or number meets one by accident. */
const LEAST = 2 ** 49;

export function generateId(): number {
  return -LEAST - Math.floor(Math.random() * LEAST);
}

export function looksGenerated(value: unknown): boolean {
  return Number(value) <= -LEAST && Number(value) > -2 * LEAST;
}

export function isId(value: unknown): value is Id {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
}

export function isPending(draft: Draft): boolean {
  return draft.real === undefined && !draft.error;
}

export function createDraft(id: Id, isGenerated: boolean): Draft {
  let settle!: () => void;
  const settled = new Promise<void>((resolve) => (settle = resolve));
  return { id, isGenerated, parents: [], settled, settle };
}

export function setRealId(drafts: Drafts, draft: Draft, real: Id): void {
  draft.real = real;
  if (draft.isGenerated) drafts.byRealId.set(`${real}`, [...(drafts.byRealId.get(`${real}`) ?? []), draft]);
  draft.settle();
}

/** The generated drafts that have become a collection's record with this real id. */
export function formerDrafts(drafts: Drafts, kind: string, id: string, parents: Slugs): Draft[] {
  return (
    drafts.byRealId.get(id)?.filter((draft) => draft.kind === kind && mayShareParents(draft.parents, parents)) ?? []
  );
}

/** An id as text: the real one, if it is that of a draft which has one. */
export function currentId(drafts: Drafts, id: unknown): string {
  const text = String(id);
  return `${drafts.generated.get(text)?.real ?? text}`;
}

/** A place, and each other way to spell it with the ids that its records had as drafts. */
export function spellings(drafts: Drafts, place: Place): Place[] {
  return place.reduce<Place[]>(
    (starts, part) => {
      const formerIds = drafts.byRealId.get(part as string)?.map((draft) => `${draft.id}`) ?? [];
      return starts.flatMap((start) => [part, ...formerIds].map((each) => [...start, each]));
    },
    [[]],
  );
}
