import type { Key } from '../../keys/descriptors.js';
import { labelOf, linkOf, type Link } from '../../keys/link.js';

/** A client's prefix and a path's segments, as a key starts with them: `['tasks', '5']`. */
export type Place = Key;

/** An endpoint's slugs in the order of its function's parameters. One that is not known is missing. */
export type Slugs = (string | undefined)[];

/** An endpoint with stand-ins for its slugs. */
export interface Pattern {
  link: Link;
  method: string;
  place: Place;
  /** For each part of `place` that holds slugs, what reads them. */
  readers: (RegExp | undefined)[];
  /** For messages: `GET /tasks/{slug}/comments`. */
  label: string;
}

/** Endpoints that suit a declaration, for its messages. One that needs a slug has no bare `method`. */
export interface Examples {
  method?: string;
  bySlug: string;
}

/** A stand-in is this followed by its parameter's index. Digits pass through `Number`, `String` and templates alike. */
const MARK = '79190482634';
const STAND_IN = new RegExp(`${MARK}(\\d)`, 'g');
const STAND_INS = Array.from({ length: 10 }, (_, index) => `${MARK}${index}`);

/** What `id + 1` makes of a stand-in. */
const LENGTHENED_STAND_IN = new RegExp(`${MARK}\\d\\d`);

const SPECIAL_CHARACTER = /[^\w]/g;

/** A place as text, to compare it or look it up. */
export function textOf(place: unknown): string {
  return JSON.stringify(place);
}

export function placeOf({ client, request }: Pick<Link, 'client' | 'request'>): Place {
  return [...client.prefix, ...request.path.segments];
}

/** The text of each place from the first part down to the whole. */
export function ancestry(place: Place): string[] {
  return place.map((_, index) => textOf(place.slice(0, index + 1)));
}

/** The parameters whose stand-ins are in a part of a pattern's place. */
export function slugsIn(part: unknown): number[] {
  return typeof part === 'string' ? [...part.matchAll(STAND_IN)].map(([, index]) => Number(index)) : [];
}

function readerOf(part: unknown): RegExp | undefined {
  if (!slugsIn(part).length) return undefined;
  const escaped = (part as string).replace(SPECIAL_CHARACTER, '\\$&');
  return new RegExp(`^${escaped.replace(STAND_IN, '(.+)')}$`, 's');
}

/** Whether each of a function's first `count` parameters arrived in a place as it was given. */
function holdsStandIns(place: Place, count: number): boolean {
  const found = place.flatMap(slugsIn);
  const isWhole = !LENGTHENED_STAND_IN.test(textOf(place));
  return isWhole && STAND_INS.slice(0, count).every((_, parameter) => found.includes(parameter));
}

/** The link of the method that an endpoint's function gives for stand-ins, if it gives one. */
function linkFrom(call: string, endpoint: (...slugs: string[]) => unknown, example: string): Link | undefined {
  const advice = `Take each slug as a parameter of its own and put it into the path unchanged, as in ${example}.`;
  let link: Link | undefined;
  try {
    link = linkOf(endpoint(...STAND_INS));
  } catch (cause) {
    throw new TypeError(`${call}: the endpoint's function threw when it was given stand-ins. ${advice}`, { cause });
  }
  if (link && !holdsStandIns(placeOf(link), endpoint.length)) {
    throw new TypeError(`${call}: a parameter of the endpoint's function did not reach the path. ${advice}`);
  }
  return link;
}

/** Reads an endpoint of a declaration. `call` names that declaration in an error. */
export function patternOf(call: string, endpoint: unknown, examples: Examples): Pattern {
  let link = linkOf(endpoint);
  if (!link && typeof endpoint === 'function') link = linkFrom(call, endpoint as () => unknown, examples.bySlug);
  if (!link) {
    const orMethod = examples.method ? `a method, as in ${examples.method}, or ` : '';
    throw new TypeError(`${call} takes ${orMethod}a function that gives a method, as in ${examples.bySlug}.`);
  }
  const place = placeOf(link);
  const label = labelOf(link.request).replace(STAND_IN, '{slug}');
  return { link, method: link.request.method, place, readers: place.map(readerOf), label };
}

/** A client's prefix may hold objects. */
function isSamePart(one: unknown, other: unknown): boolean {
  return one === other || (typeof one === 'object' && textOf(one) === textOf(other));
}

/** How far a place follows a pattern: the number of parts that fit, and the slugs in those. */
export function follow(pattern: Pattern, place: Place): { depth: number; slugs: Slugs } {
  const slugs: Slugs = [];
  let depth = 0;
  for (const expected of pattern.place) {
    const part = place[depth];
    const reader = pattern.readers[depth];
    if (reader) {
      const found = typeof part === 'string' && reader.exec(part);
      if (!found) break;
      for (const [index, parameter] of slugsIn(expected).entries()) slugs[parameter] = found[index + 1];
    } else if (!isSamePart(part, expected)) {
      break;
    }
    depth++;
  }
  return { depth, slugs };
}

/**
 * The list's parents in a place of another endpoint. A word of that endpoint's own is a parent only if another word
 * follows: `acme` is one in `/orgs/acme/admins`, but `overview` in `/orgs/overview` and `tasks` in `/orgs/tasks/5` are not.
 */
export function parentsIn(list: Pattern, endpoint: Pattern, place: Place): Slugs {
  const isParent = (depth: number): boolean =>
    !!endpoint.readers[depth] || (depth + 1 < endpoint.place.length && !endpoint.readers[depth + 1]);
  const word = list.readers.findIndex((reader, depth) => reader && !isParent(depth));
  return follow(list, word < 0 ? place : place.slice(0, word)).slugs;
}

/** The slugs of a request, if it is one of this endpoint. */
export function match(pattern: Pattern, method: string, place: Place): Slugs | undefined {
  if (method !== pattern.method || place.length !== pattern.place.length) return undefined;
  const { depth, slugs } = follow(pattern, place);
  return depth === place.length ? slugs : undefined;
}

/** The place of an endpoint with these slugs, if all of them are known. */
export function fill(pattern: Pattern, slugs: Slugs): Place | undefined {
  if (pattern.place.flatMap(slugsIn).some((parameter) => slugs[parameter] === undefined)) return undefined;
  return pattern.place.map((part, depth) =>
    pattern.readers[depth] ? (part as string).replace(STAND_IN, (_, index: number) => slugs[index]!) : part,
  );
}

/** Whether two records with one id are the same: they are, unless they lie under different parents of the list. */
export function mayShareParents(one: Slugs, other: Slugs): boolean {
  return one.every((slug, index) => slug === undefined || (other[index] ?? slug) === slug);
}
