import { essenceOf, isJson, isText } from '../../core/client/table/body-type.js';
import type { Reading } from '../../core/client/table/format.js';
import type { Media, Operation, Schema, Schemas } from '../document/model.js';
import { isOnly } from '../document/schema-kinds.js';
import { facetsOf } from '../document/schema-walk.js';

type Form = 'json' | 'text' | 'blob';

const TEXT =
  /^text\/|[/+-](xml|yaml|ndjson|jsonl|jsonlines|json-seq|javascript|csv|graphql|jwt|sql|x-www-form-urlencoded)$/;
const BYTES =
  /^(image|audio|video|font|multipart)\/|octet-stream|binary|pdf|zip|tar$|protobuf|msword|excel|officedocument/;

const SILENT_KEYWORDS = ['$ref', 'title', 'description', 'deprecated', 'nullable', 'default'];

/** The statuses that resolve: the 2xx ones, or `default` where there is none. */
export function successesOf({ responses }: Operation): string[] {
  const statuses = [...responses.keys()];
  const successes = statuses.filter((status) => status.startsWith('2'));
  return successes.length ? successes : statuses.filter((status) => status === 'default');
}

/** What a media type gives. Spring and others write the wildcard for JSON, and for text if the schema is a string. */
export function formOf(schemas: Schemas, { type, schema }: Media): Form {
  const essence = essenceOf(type);
  if (isOnly(schemas, schema, 'binary')) return 'blob';
  if (isJson(type) || essence === '*/*') return 'json';
  if (BYTES.test(essence)) return 'blob';
  return TEXT.test(essence) || isOnly(schemas, schema, 'string') ? 'text' : 'blob';
}

/** Whether a schema allows every value, as does the one that FastAPI adds to a response by itself. */
function saysNothing(schemas: Schemas, schema: Schema): boolean {
  return facetsOf(schemas, schema).every((facet) => Object.keys(facet).every((key) => SILENT_KEYWORDS.includes(key)));
}

/** What one response may be read as. JSON is all that is read where it is declared, unless it is a string or anything. */
export function formsOf(schemas: Schemas, content: Media[]): Set<Form> {
  const json = content.filter((media) => formOf(schemas, media) === 'json');
  const yields = ({ type, schema }: Media): boolean =>
    isOnly(schemas, schema, 'string') || (isJson(type) && saysNothing(schemas, schema));
  if (!json.every(yields)) return new Set(['json']);
  const forms = new Set(content.map((media) => formOf(schemas, media)));
  if (json.some(({ type }) => !isJson(type))) forms.add('text');
  return forms;
}

/** How an operation's responses are read, or `undefined` if none has a body. A `Blob` can hold text too. */
export function readingOf(schemas: Schemas, operation: Operation): Reading | undefined {
  const contents = successesOf(operation).map((status) => operation.responses.get(status)!);
  const forms = new Set(contents.flatMap((content) => [...formsOf(schemas, content)]));
  const other = (['blob', 'text'] as const).find((form) => forms.has(form));
  // A 200 is the one status that promises a body, and FastAPI declares none for a file.
  if (!forms.size && operation.responses.has('200') && operation.method !== 'HEAD') return 'any';
  if (!other) return forms.size ? 'json' : undefined;
  if (!forms.has('json')) return other;
  const hasBinaryText = contents.flat().some((media) => isText(media.type) && formOf(schemas, media) === 'blob');
  return forms.size === 3 && !hasBinaryText ? 'json, text or blob' : `json or ${other}`;
}
