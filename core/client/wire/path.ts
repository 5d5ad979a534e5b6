/** A value for a variable segment. */
export type Slug = string | number | bigint;

/** A place in an API. */
export interface Path {
  /** Unencoded, as they stand in keys: `['users', 'a b']`. */
  segments: string[];
  /** As it is sent, without the base URL: `/users/a%20b`. */
  encoded: string;
}

/** Matches half of a surrogate pair, which has no UTF-8 form and so can't be sent. */
export const BROKEN_TEXT = /\p{Cs}/u;

/** What a missing value turns into when it is used in brackets. */
const STRINGIFIED_MISTAKE = /^(undefined|null|NaN|\[object \w+\])$/;

/** The text of a slug below `parent`. Empty and dot segments are refused, since URL parsers resolve them away. */
export function slugText(parent: Path, slug: unknown, inBrackets?: boolean): string {
  const isScalar = typeof slug === 'string' || typeof slug === 'number' || typeof slug === 'bigint';
  const text = isScalar || slug == null ? `${slug}` : typeof slug;
  if (
    !isScalar ||
    Number.isNaN(slug) ||
    /^\.{0,2}$/.test(text) ||
    BROKEN_TEXT.test(text) ||
    (inBrackets && STRINGIFIED_MISTAKE.test(text))
  ) {
    throw new TypeError(`Invalid slug "${text}" after ${parent.encoded || '/'}`);
  }
  return text;
}

/** Encodes one segment. A leading `$` or `@` stays, as routers match names like `$metadata` and `@me` undecoded. */
export function encodeSegment(text: string): string {
  return /^[$@]/.test(text) ? text[0] + encodeURIComponent(text.slice(1)) : encodeURIComponent(text);
}

export function extendPath(parent: Path, text: string, encoded: string): Path {
  return { segments: [...parent.segments, text], encoded: `${parent.encoded.replace(/\/$/, '')}/${encoded}` };
}

/** Follows an OpenAPI path such as `/files/{name}.json`. Its own characters are sent as the document spells them. */
export function fillTemplate(parent: Path, template: string, parameters?: Record<string, unknown>): Path {
  let path = parent;
  for (const part of template.match(/[^/]+/g) ?? []) {
    const fill = (encode: (text: string) => string): string =>
      part.replace(/\{(.+?)\}/g, (_, name: string) => encode(slugText(path, parameters?.[name])));
    path = extendPath(path, fill(String), fill(encodeSegment));
  }
  return /.\/$/.test(template) ? { ...path, encoded: `${path.encoded}/` } : path;
}
