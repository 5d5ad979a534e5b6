import { refuse } from '../../values/refuse.js';
import { isSegment } from '../../values/segment.js';
import type { Path as LinkedPath } from '../../keys/link.js';

/** A value for a variable segment. */
export type Slug = string | number | bigint;

export interface Path extends LinkedPath {
  /** The query that an OpenAPI document spells into the path, encoded and without its `?`. */
  query?: string | undefined;
}

/** What a missing value or an object turns into when it is used as text. */
const STRINGIFIED_MISTAKE = /^(undefined|null|NaN|\[object \w+])$/;

const PARAMETER = /{(.+?)}/g;

function isSlug(slug: unknown, inBrackets: boolean | undefined): slug is Slug {
  if (typeof slug === 'string') return isSegment(slug) && !(inBrackets && STRINGIFIED_MISTAKE.test(slug));
  return typeof slug === 'bigint' || (typeof slug === 'number' && !Number.isNaN(slug));
}

/** The text of a slug below `parent`. Brackets have turned theirs into text already, whatever it was. */
export function slugText(parent: Path, slug: unknown, inBrackets?: boolean): string {
  if (isSlug(slug, inBrackets)) return `${slug}`;
  const shown = Object(slug) === slug ? typeof slug : String(slug);
  refuse(parent.encoded || '/', `"${shown}" is not a slug. Until an id is known, return false in place of the query`);
}

/** A path's `slugs`, once it has one more segment. */
export function slugsWith({ slugs, segments }: Path, slug: unknown): Path['slugs'] {
  return typeof slug === 'string' ? slugs : { ...slugs, [segments.length]: slug };
}

/** Encodes one segment. A leading `$` or `@` stays, as routers match names like `$metadata` and `@me` undecoded. */
export function encodeSegment(text: string): string {
  // Most segments need no encoding, and finding that out takes a third of the time.
  return /\W/.test(text) ? encodeURIComponent(text).replace(/^%(24|40)/, text[0]!) : text;
}

/** A path's own query and fragment, as in `/messages?beta=true#top`, apart from the rest. The fragment is dropped. */
export function splitQuery(url: string): [beforeQuery: string, query: string | undefined] {
  const [, beforeQuery, query] = /^([^?#]*)(?:\?([^#]*))?/.exec(url)!;
  return [beforeQuery!, query];
}

/** Follows an OpenAPI path such as `/files/{name}.json`. Its own characters are sent as the document spells them. */
export function fillTemplate(parent: Path, template: string, parameters?: Record<string, unknown>): Path {
  const [route, query] = splitQuery(template);
  const path = { ...parent, trailingSlash: /.\/$/.test(route) };
  const fill = (part: string, encode: (text: string) => string): string =>
    part.replace(PARAMETER, (_, name: string) => {
      path.slugs = slugsWith(path, parameters?.[name]);
      return encode(slugText(path, parameters?.[name]));
    });

  for (const part of route.split('/').filter(Boolean)) {
    const text = fill(part, String);
    path.encoded += `/${fill(part, encodeSegment)}`;
    path.segments = [...path.segments, text];
  }
  if (query) path.query = fill(query, encodeSegment);
  return path;
}
