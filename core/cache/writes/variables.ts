import { mapMembers } from '../../values/members.js';
import { snapshot } from '../../values/plain-data.js';
import type { Update } from './matching.js';

/** How deep in an entry a row is looked for. The limit also ends any cycle. */
const ROW_DEPTH = 6;

/** A write's variables as they were at `mutate`, whatever the user types into a reactive form afterwards. */
export interface FixedVariables {
  value: unknown;
  /** Lets an update that looks for a variable by identity, as in `row !== post`, find the copy in its place. */
  adapt(update: Update): Update;
}

export function fixVariables(given: unknown): FixedVariables {
  const copies = new Map<unknown, unknown>();
  const value = snapshot(given, copies);

  function withCopies(data: unknown, depth: number): unknown {
    return copies.get(data) ?? (depth ? mapMembers(data, (member) => withCopies(member, depth - 1)) : data);
  }
  return {
    value,
    adapt: (update) => (copies.size ? (data, page) => update(withCopies(data, ROW_DEPTH), page) : update),
  };
}
