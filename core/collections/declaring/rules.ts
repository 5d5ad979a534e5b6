import { refuse } from '../../values/refuse.js';
import { follow, patternOf, slugsIn, type Examples, type Pattern } from './pattern.js';

// What a user has declared of one collection, checked and without its types.

export type Row = Record<string, unknown>;
export type Reader = (body: unknown) => unknown;
export type Position = 'first' | 'last';

/** A list's query as its key holds it. */
export type Search = Record<string, unknown>;

export interface ListOptions {
  id?: string | undefined;
  rows?: Reader | undefined;
  matches?: ((record: Row, query: Search) => unknown) | undefined;
  position?: Position | ((query: Search) => unknown) | undefined;
  empty?: unknown;
}

export interface Creation {
  pattern: Pattern;
  draft: (data: unknown, id: number, ...slugs: unknown[]) => unknown;
}

export interface Alteration {
  pattern: Pattern;
  change: ((record: Row, data: unknown, ...slugs: unknown[]) => unknown) | undefined;
  /** Which of the endpoint's slugs is the record's id. */
  idSlug: number;
}

/** In each list the latest declaration comes first. For one path the latest write wins, and every `shownIn` counts. */
export interface Rules extends ListOptions {
  id: string;
  list: Pattern;
  shownIn: { pattern: Pattern; read: Reader | undefined }[];
  createdBy: Creation[];
  changedBy: Alteration[];
}

/** The endpoints that a declaration takes. */
interface Takes extends Examples {
  verbs: string[];
}

const WRITE_VERBS = ['POST', 'PUT', 'PATCH', 'DELETE'];

const READS: Takes = { verbs: ['GET', 'POST'], method: 'api.tasks.get', bySlug: '(id) => api.tasks(id).comments.get' };
const CREATES: Takes = { verbs: WRITE_VERBS, method: 'api.tasks.post', bySlug: '(id) => api.tasks(id).comments.post' };
const CHANGES: Takes = { verbs: WRITE_VERBS, bySlug: '(id) => api.tasks(id).finish.post' };

function check(call: string, holds: unknown, advice: string): void {
  if (!holds) refuse(call, advice);
}

function checkFunction(call: string, name: string, value: unknown): void {
  check(call, value === undefined || typeof value === 'function', `"${name}" must be a function`);
}

/** An endpoint's pattern, and the name of its declaration for further messages. */
function readEndpoint(name: string, endpoint: unknown, takes: Takes): [call: string, pattern: Pattern] {
  const pattern = patternOf(`${name}()`, endpoint, takes);
  const call = `${name}(${pattern.label})`;
  check(call, takes.verbs.includes(pattern.method), `pass a ${takes.verbs.join(' or ')} method`);
  return [call, pattern];
}

export function readRules(endpoint: unknown, options: ListOptions = {}): Rules {
  const [call, list] = readEndpoint('collection', endpoint, READS);
  const { id = 'id', rows, matches, position = 'last' } = options;
  check(call, typeof id === 'string', '"id" must be the name of a field');
  checkFunction(call, 'rows', rows);
  checkFunction(call, 'matches', matches);
  const isPosition = position === 'first' || position === 'last' || typeof position === 'function';
  check(call, isPosition, `"position" must be 'first', 'last' or a function`);
  return { ...options, id, position, list, shownIn: [], createdBy: [], changedBy: [] };
}

export function addShownIn(rules: Rules, endpoint: unknown, read: Reader | undefined): void {
  const [call, pattern] = readEndpoint('shownIn', endpoint, READS);
  checkFunction(call, 'read', read);
  rules.shownIn.unshift({ pattern, read });
}

export function addCreatedBy(rules: Rules, endpoint: unknown, draft: Creation['draft']): void {
  const [call, pattern] = readEndpoint('createdBy', endpoint, CREATES);
  check(
    call,
    typeof draft === 'function',
    'pass a function that makes the draft, as in (data, id) => ({ id, ...data })',
  );
  rules.createdBy.unshift({ pattern, draft });
}

export function addChangedBy(rules: Rules, endpoint: unknown, change: Alteration['change']): void {
  const [call, pattern] = readEndpoint('changedBy', endpoint, CHANGES);
  checkFunction(call, 'change', change);

  // The part that the endpoint shares with the list holds the parents, and so not the id.
  const { depth } = follow(rules.list, pattern.place);
  const rest = pattern.place.slice(depth);
  const afterList = depth === rules.list.place.length ? slugsIn(rest[0])[0] : undefined;
  const idSlug = afterList ?? rest.flatMap(slugsIn).at(-1);
  check(call, idSlug !== undefined, `the path must hold the record's id, as in ${CHANGES.bySlug}`);
  rules.changedBy.unshift({ pattern, change, idSlug: idSlug! });
}
