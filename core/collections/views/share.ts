import { mapMembers } from '../../values/members.js';
import { isPlainObject } from '../../values/plain-data.js';
import type { Row } from '../declaring/rules.js';

/** Finds an array's earlier version of an item: by its id, or where it has none by its index. */
function counterparts(previous: unknown[], idField: string): (item: unknown, index: string | number) => unknown {
  const idOf = (item: unknown): unknown => (item as Row | null | undefined)?.[idField];
  let byId: Map<unknown, unknown> | undefined;
  return (item, index) => {
    const sameIndex = previous[index as number];
    if (idOf(item) === undefined || idOf(item) === idOf(sameIndex)) return sameIndex;
    byId ??= new Map(previous.map((each) => [idOf(each), each]));
    return byId.get(idOf(item));
  };
}

/**
 * `next`, in which all that equals its part of `previous` is that very object. TanStack's own sharing goes by index, and
 * so makes a new object of every row that shifts.
 */
export function share(previous: unknown, next: unknown, idField: string): unknown {
  if (previous === next) return previous;
  if (previous instanceof Date && next instanceof Date) return +previous === +next ? previous : next;

  if (Array.isArray(previous) && Array.isArray(next)) {
    const counterpartOf = counterparts(previous, idField);
    const shared = mapMembers(next, (item, index) => share(counterpartOf(item, index), item, idField));
    const isSame = shared.length === previous.length && shared.every((item, index) => item === previous[index]);
    return isSame ? previous : shared;
  }
  if (isPlainObject(previous) && isPlainObject(next)) {
    const shared = mapMembers(next, (field, name) => share(previous[name], field, idField));
    const names = Object.keys(shared);
    const isSame =
      names.length === Object.keys(previous).length &&
      names.every((name) => name in previous && shared[name] === previous[name]);
    return isSame ? previous : shared;
  }
  return next;
}

export function isEqual(one: unknown, other: unknown): boolean {
  return share(one, other, '') === one;
}
