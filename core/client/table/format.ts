// The table that the `keyweave` command writes into a generated file. Users commit that file, so this is a stored
// format: version 1 is read as it is described here in every release. Anything new needs a new version.

/**
 * How one value is written, as words with spaces between them. The first is an OpenAPI style (`form`, `deepObject`,
 * `simple` and so on), a media type, or `plain` for the client's default. These may follow:
 *
 * - `explode` and `reserved`: OpenAPI's `explode` and `allowReserved` are true. Without the word they are false.
 * - `spanning`: a path parameter keeps its slashes.
 * - `list` or `object`: a path parameter may be given as one.
 * - `either`: a query parameter that commas join may be one text as well as several.
 */
export type StyleText = string;

/** Styles by name. Those of headers are in lower case. Among the habits, `*` stands for every other name. */
export type Styles = Record<string, StyleText>;

/** The places where named values go. `form` and `multipart` are the fields of such a body. */
export type Place = 'path' | 'query' | 'header' | 'form' | 'multipart';

/**
 * How a response is read. Where several ways are named, its content type decides among them. `any` is for a response
 * with no declared content: it is nothing if it is empty, JSON if it has that type or none, and else a `Blob`.
 */
export type Reading = 'json' | 'text' | 'blob' | 'json or text' | 'json or blob' | 'json, text or blob' | 'any';

/** How an operation differs from the habits, or the habits from the client's defaults. */
export interface Rule extends Partial<Record<Place, Styles>> {
  /** Whether the path ends with `/` when it is reached by dots. */
  slash?: boolean;
  /** A query that is always sent, encoded. */
  search?: string;
  /** The media types of the body, in the document's order. */
  body?: string[];
  parse?: Reading;
}

export interface Table {
  version: 1;
  habits?: Rule;
  /** By verb and path as the document spells it: `GET /notes/{id}/`. An empty rule shields a path from a slug's. */
  operations?: Record<string, Rule>;
}
