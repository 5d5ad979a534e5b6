import { isSegment } from '../../values/segment.js';
import { unlessThrown } from '../../values/unless-thrown.js';
import { follow } from '../declaring/pattern.js';
import type { Row } from '../declaring/rules.js';
import { isId, type Id } from '../drafts/draft.js';
import type { Edit, QueuedWrite } from '../state.js';
import { onlyRecord } from '../views/bodies.js';

/** What the server said to a write that succeeded. */
export interface Answer {
  /** The call's result. */
  result: unknown;
  location?: string | null | undefined;
}

const EXTENSION = /\.\w+$/;
const INTEGER = /^-?\d+$/;

/** The last segment of a `Location`, in the type of the draft's id. */
function idInLocation(location: string | null | undefined, like: Id | undefined): Id | undefined {
  const segment = location?.split(/[?#]/)[0]!.split('/').findLast(Boolean);
  const text = segment && unlessThrown(() => decodeURIComponent(segment));
  if (!text || typeof like === 'string' || like === undefined) return text;
  if (!INTEGER.test(text)) return undefined;
  if (typeof like === 'bigint') return BigInt(text);
  // A number too large to hold exactly stays text, so that requests still reach the right record.
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

/**
 * The edit that an answer is about. Where several collections declare a write, task 5 must not be taken for comment 5.
 */
function answeredEdit({ edits, place }: QueuedWrite): Edit | undefined {
  const closeness = (edit: Edit): number =>
    edit.type === 'create' ? Infinity : follow(edit.kind.rules.list, place).depth;
  const closest = Math.max(...edits.map(closeness));
  return edits.find((edit) => closeness(edit) === closest);
}

function bodyOf({ request }: QueuedWrite, { result }: Answer): unknown {
  return request.parse === 'full' ? (result as Row | undefined)?.data : result;
}

/** The record that a create has made, as far as the answer tells: its fields, and its id. */
export function createdRecord(edit: Edit, answer: Answer): { record: Row | undefined; id: Id | undefined } {
  const { write } = edit;
  const idField = edit.kind.rules.id;
  const body = bodyOf(write, answer);
  const ownId = write.draft?.isGenerated ? undefined : write.draft?.id;
  const located = idInLocation(answer.location, write.draft?.id);
  const expected = ownId ?? located;
  // An object within the body may be anything, such as its author, so it counts only if no other id is known.
  const names = [ownId, located, `${located}`.replace(EXTENSION, '')].map(String);
  const isBare = isId((body as Row | null | undefined)?.[idField]);
  const record = onlyRecord(body, idField, (id) => isBare || expected === undefined || names.includes(`${id}`));
  const id = record?.[idField] ?? expected;
  return { record, id: isId(id) && isSegment(`${id}`) ? id : undefined };
}

/** The changed record, if the answer holds it. */
export function changedRecord(edit: Edit, answer: Answer): Row | undefined {
  if (answeredEdit(edit.write) !== edit) return undefined;
  return onlyRecord(bodyOf(edit.write, answer), edit.kind.rules.id, (id) => `${id}` === edit.id);
}
