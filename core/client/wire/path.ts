import type { Path } from '../../keys/link.js';
import { refuse } from '../refuse.js';

/** A value for a variable segment. */
export type Slug = string | number | bigint;

export type { Path };

/** Matches half of a surrogate pair, which has no UTF-8 form and so can't be sent. */
export const BROKEN_TEXT = /\p{Cs}/u;

/** URL parsers resolve these away, so they would reach another route. */
export const NO_SEGMENT = /^\.?\.?$/;

/** What a missing value turns into when it is used in brackets. */
const STRINGIFIED_MISTAKE = /^(undefined|null|NaN|\[object \w+])$/;

/** The text of a slug below `parent`. */
export function slugText(parent: Path, slug: unknown, inBrackets?: boolean): string {
  const isValid =
    typeof slug === 'string'
      ? !NO_SEGMENT.test(slug) && !BROKEN_TEXT.test(slug) && !(inBrackets && STRINGIFIED_MISTAKE.test(slug))
      : typeof slug === 'bigint' || (typeof slug === 'number' && !isNaN(slug));
  return isValid
    ? `${slug}`
    : refuse(`slug "${Object(slug) === slug ? typeof slug : String(slug)}" after ${parent.encoded || '/'}`);
}

/** Encodes one segment. A leading `$` or `@` stays, as routers match names like `$metadata` and `@me` undecoded. */
export function encodeSegment(text: string): string {
  // Most segments need no encoding, and finding that out takes a third of the time.
  return /\W/.test(text) ? encodeURIComponent(text).replace(/^%(24|40)/, text[0]!) : text;
}

/** Follows an OpenAPI path such as `/files/{name}.json`. Its own characters are sent as the document spells them. */
export function fillTemplate(parent: Path, template: string, parameters?: Record<string, unknown>): Path {
  const path = { ...parent, trailingSlash: /.\/$/.test(template) };
  for (const part of template.match(/[^/]+/g) ?? []) {
    const fill = (encode: (text: string) => string): string =>
      part.replace(/{(.+?)}/g, (_, name: string) => encode(slugText(path, parameters?.[name])));
    path.segments = [...path.segments, fill(String)];
    path.encoded += `/${fill(encodeSegment)}`;
  }
  return path;
}
