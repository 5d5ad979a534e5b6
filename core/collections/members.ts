import { snapshot } from '../values/plain-data.js';
import { fill, type Slugs } from './declaring/pattern.js';
import type { Row } from './declaring/rules.js';
import { currentId, formerDrafts, isId } from './drafts/draft.js';
import { findRecord } from './find.js';
import { receivePush } from './pushes.js';
import type { Kind, Push, Store } from './state.js';
import { redraw } from './views/redraw.js';

const PUSH_TYPES = ['created', 'changed', 'removed'];

/** The members of a collection that ask about records and receive them. `Collection` has their types. */
export function recordMembers(store: Store, kind: Kind): object {
  const { drafts } = store;

  function slugsOf(parents: unknown[]): Slugs {
    // `rows.map(tasks.keyOf)` passes an index and an array, which are no parents.
    return parents.every(isId) ? parents.map((parent) => currentId(drafts, parent)) : [];
  }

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
      const [draft] = formerDrafts(drafts, kind.name, id, slugs);
      return draft ? `${draft.id}` : [...slugs, id].map((part) => encodeURIComponent(part!)).join('/');
    },

    isDraft(record: Row): boolean {
      const id = idOf('isDraft', record);
      return (
        drafts.generated.has(id) || !!kind.edits.get(id)?.some(({ type, write }) => type === 'create' && write.draft)
      );
    },

    find(id: unknown, ...parents: unknown[]): Row | undefined {
      return findRecord(kind, currentId(drafts, id), slugsOf(parents));
    },

    receive(type: Push['type'], record: Row, ...parents: unknown[]): void {
      const { list } = kind.rules;
      const call = `receive() of ${list.label}`;
      if (!PUSH_TYPES.includes(type)) throw new TypeError(`${call} takes one of ${PUSH_TYPES.join(', ')}.`);
      const slugs = slugsOf(parents);
      if (type === 'created' && !fill(list, slugs)) {
        throw new TypeError(`${call} needs the list's slugs after the record.`);
      }
      receivePush(store, kind, { type, id: idOf('receive', record), record: snapshot(record), parents: slugs });
      redraw(store);
    },
  };
}
